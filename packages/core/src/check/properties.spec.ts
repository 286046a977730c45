import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { fingerprint, folderWith, put, SEEDED } from '../../testing';
import { checkFolder } from './check';
import { CHECK_FORMATS } from './formats/choices';
import { RULES } from './rules';
import { runCheck } from './run-check';

const words = (text) => fc.constantFrom(...text.split('|'));
const piece = fc.oneof(
  {
    weight: 5,
    arbitrary: words(
      'Heart|heart|HEART|Void|Model|Models|Textures|Untitled|SQ010|v001|1001|1002|1004|头骨|Cafe\u0301|Caf\u00e9|Aux|backup|constructor|__proto__',
    ),
  },
  { weight: 3, arbitrary: words('_|_|.| |-| (1)| copy|:|\n|"|[|*|\\|#') },
  {
    weight: 1,
    arbitrary: fc
      .string({ unit: 'binary', maxLength: 3 })
      .map((text) => text.replace(/[/\0]/g, '')),
  },
);
const name = fc
  .oneof(
    {
      weight: 6,
      arbitrary: fc
        .tuple(
          fc.array(piece, { minLength: 1, maxLength: 4 }),
          words('||.blend|.blend1|.exr|.hip|.Subspace.yml|.fcpbundle'),
        )
        .map((parts) => parts.flat().join('')),
    },
    {
      weight: 2,
      arbitrary: words(
        'Subspace.yml|subspace.yaml|Package.yml|Omoospace.yml|.gitignore|Heart|Models|Fog.1001.exr|Fog.1002.exr|Fog.1004.exr',
      ),
    },
  )
  .filter((text) => !/^\.{0,2}$/.test(text));
const path = fc
  .tuple(
    words('SourceFiles|SourceFiles|Subspaces|Contents|Contents|contents|ExternalData|References|.'),
    fc.array(name, { minLength: 1, maxLength: 3 }),
  )
  .map((parts) => parts.flat().join('/'));
const text = words(
  '|name: A|brief: A|name: [|version: 1|*|Contents/|name: A\nworks: [{ name: A, items: [Heart, "*/Heart", ../References/Heart] }]|brief: A\nignore: [Heart]|check: { ignore: [Models], extends: References/Heart }|check: { rules: { name-case: off } }',
);
const addition = fc.tuple(
  path,
  fc.oneof(
    text,
    fc.constant(undefined),
    words('gone|.|..').map((link) => ({ link })),
  ),
);

/** Tries a step that the tree so far may not allow, as when a file stands where a folder is needed. */
function attempt(step) {
  try {
    step();
  } catch (error) {
    if (!/^E[A-Z]+$/.test(error.code)) throw error;
  }
}

function add(root, [path, content]) {
  // Writing through a link could reach outside the omoospace.
  const place = content?.link ? `${path}.link` : path;
  attempt(() => put(root, content === undefined ? `${place}/` : { [place]: content }));
}

function grow(profile, additions) {
  const root = join(folderWith('.git/'), 'Film');
  put(root, { 'Omoospace.yml': profile });
  for (const each of additions) add(root, each);
  return root;
}

const tree = [text, fc.array(addition, { maxLength: 25, size: 'max' })];

it('no tree of names makes check throw, in any format, and each fix stays inside it', async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(
      ...tree,
      fc.constantFrom(...CHECK_FORMATS),
      async (profile, additions, format) => {
        const root = grow(profile, additions);
        expect((await runCheck(root, { format, cwd: root })).print(false)).toMatch(/\n$/);
        for (const { rule, path, fix } of (await checkFolder(root)).findings) {
          seen.add(rule);
          if (fix) expect(fix.to.split('/').filter((part) => /^\.{0,2}$/.test(part))).toEqual([]);
          if (fix?.action === 'rename') expect(fix.to).not.toBe(path);
        }
      },
    ),
    { ...SEEDED, numRuns: 200 },
  );
  // The trees must be sick in many ways for this to mean anything.
  expect(seen.size).toBeGreaterThan(RULES.length / 2);
});

it('any change that alters the findings alters the fingerprint', async () => {
  const change = fc.oneof(
    addition.map((each) => (root) => add(root, each)),
    fc
      .nat()
      .map(
        (n) => (root, paths) => rmSync(join(root, paths[n % paths.length]), { recursive: true }),
      ),
    fc.tuple(fc.nat(), name).map(([n, to]) => (root, paths) => {
      const from = join(root, paths[n % paths.length]);
      renameSync(from, join(dirname(from), to));
    }),
    fc
      .tuple(
        words('Omoospace.yml|.gitignore|../.gitignore|References/Heart|.omoospace/baseline.json'),
        text,
      )
      .map(([file, content]) => (root) => {
        mkdirSync(dirname(join(root, file)), { recursive: true });
        writeFileSync(join(root, file), content);
      }),
    fc.constant((root) =>
      runCheck(root, { format: 'json', cwd: root, updateBaseline: true }).catch(() => undefined),
    ),
  );
  let alterations = 0;
  await fc.assert(
    fc.asyncProperty(
      ...tree,
      fc.array(change, { minLength: 5, maxLength: 5 }),
      async (profile, additions, changes) => {
        const root = grow(profile, additions);
        const results = new Map([[await fingerprint(root), await checkFolder(root)]]);
        for (const apply of changes) {
          let pending;
          attempt(() => (pending = apply(root, ['Contents', ...additions.map(([path]) => path)])));
          await pending;
          if (!existsSync(join(root, 'Omoospace.yml'))) return;
          const key = await fingerprint(root);
          const result = await checkFolder(root);
          if (results.has(key)) expect(result).toEqual(results.get(key));
          else alterations++;
          results.set(key, result);
        }
      },
    ),
    SEEDED,
  );
  expect(alterations).toBeGreaterThan(100);
});

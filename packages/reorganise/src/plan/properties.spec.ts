import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { routeOf } from '@omoospace/core/queries';
import { classic, lean, put, SEEDED, snapshot } from '@omoospace/core/testing';
import fc from 'fast-check';
import { adopt, collect, convert, fix, rename, undo } from '../../testing';

const word = fc.constantFrom(
  'Crab',
  'Crab',
  'Leg',
  'Sea',
  'CrabCake',
  'crab',
  'red fish',
  'Void',
  'v001',
  '头骨',
);
const stem = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join('_'));
const folder = fc.oneof(word, stem, fc.constantFrom('001-Modeling', 'backup', 'textures'));
const ending = fc.constantFrom(
  '.blend',
  '.blend',
  '.blend1',
  ' (1).hip',
  '.fbx',
  '.fbx.meta',
  '.0001.exr',
  '.0002.exr',
  '.txt',
);
const file = fc.record({
  area: fc.constantFrom('sources', 'sources', 'sources', 'Contents', 'ExternalData'),
  folders: fc.array(folder, { maxLength: 2 }),
  marked: fc.boolean(),
  name: fc.tuple(stem, ending).map((both) => both.join('')),
});
const route = fc
  .array(fc.constantFrom('Crab', 'Leg', 'Sea'), { minLength: 1, maxLength: 2 })
  .map((parts) => parts.join('_'));
const newRoute = fc.constantFrom(
  'Lobster',
  'CRAB',
  'Sea_Lobster',
  'Crab_Body',
  'Leg_Leg',
  'Void_Lobster',
);
const tree = fc.tuple(fc.boolean(), fc.array(file, { minLength: 4, maxLength: 12 }));

function grow([isLean, files]) {
  const root = isLean ? lean() : classic();
  for (const [index, { area, folders, marked, name }] of files.entries()) {
    const home = [
      area === 'sources' ? (isLean ? 'Subspaces' : 'SourceFiles') : area,
      ...folders,
    ].join('/');
    put(
      root,
      { [`${home}/${name}`]: `@${index}` },
      marked && area === 'sources' && folders.length > 0 ? `${home}/Subspace.yml` : [],
    );
  }
  return root;
}

const usersFiles = (held) => Object.entries(held).filter(([, text]) => text.startsWith('@'));
const contentsOf = (held) =>
  usersFiles(held)
    .map(([, text]) => text)
    .sort();
const routesOf = (root) =>
  Object.fromEntries(
    usersFiles(snapshot(root))
      .filter(([path]) => /^S/.test(path))
      .map(([path, text]) => [text, routeOf(join(root, path))]),
  );

it.each([
  [
    'rename',
    fc.tuple(route, newRoute, fc.boolean()),
    (root, [from, to, contents]) => rename(root, from, to, { contents }),
  ],
  [
    'collect',
    fc.tuple(route, fc.boolean()),
    async (root, [name, stripPrefix]) => {
      const routes = routesOf(root);
      await collect(root, name, { stripPrefix });
      expect(routesOf(root)).toEqual(routes);
    },
  ],
  [
    'fix',
    fc.boolean(),
    async (root, contents) => {
      await fix(root, { contents });
      expect(await fix(root, { contents })).toContain('Nothing needs to change.');
    },
  ],
  [
    'convert',
    fc.constant(),
    (root) => convert(root, snapshot(root).Subspaces ? 'classic' : 'lean'),
  ],
  ['adopt', fc.boolean(), (root, move) => adopt(root, { move })],
])('%s keeps every file, and undo restores the tree', async (name, request, operate) => {
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(tree, request, async (seed, asked) => {
      const root = grow(seed);
      if (name === 'adopt') rmSync(join(root, 'Omoospace.yml'));
      const before = snapshot(root);
      await operate(root, asked).catch((error) => {
        if (!(error instanceof OmoospaceError)) throw error;
        expect(snapshot(root)).toEqual(before);
      });
      expect(contentsOf(snapshot(root))).toEqual(contentsOf(before));
      if (snapshot(root)['.omoospace']) {
        changed++;
        await undo(root);
      }
      expect(snapshot(root)).toEqual(before);
    }),
    SEEDED,
  );
  expect(changed).toBeGreaterThan(20);
});

import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { runCheck } from '@omoospace/core/check';
import {
  classic,
  expectRefusal,
  findingsOf,
  folderWith,
  frames,
  inContents,
  inSources,
  lean,
  profile,
  SEEDED,
  snapshot,
} from '@omoospace/core/testing';
import { fix, movedIn, tagged, undo } from '../../testing';

it('applies every fix, those that a fix brings up too, and a second run does nothing', async () => {
  const moves = {
    'sourcefiles/blood cells.blend': 'SourceFiles/BloodCells.blend',
    'sourcefiles/blood cells.blend1': 'SourceFiles/BloodCells.blend1',
    'sourcefiles/blendcache_blood cells/a.bphys': 'SourceFiles/blendcache_BloodCells/a.bphys',
    'sourcefiles/red crab/red crab_leg.hip': 'SourceFiles/RedCrab/RedCrab_Leg.hip',
    'sourcefiles/red crab/backup/red crab_leg_bak1.hip':
      'SourceFiles/RedCrab/backup/RedCrab_Leg_bak1.hip',
    'ExternalData/scan.obj': 'ExternalData/scan/scan.obj',
    'ExternalData/wood.png': 'ExternalData/scan/wood.png',
    'ExternalData/scan.mtl': 'ExternalData/scan/scan.mtl',
  };
  const text = (key, folder) =>
    `name: Film\nworks:\n  - name: A\n    ${key}: [] # none yet\n    itmes_note: itmes\npackages:\n  - { name: K, version: 1, items: [${folder}] }\n`;
  const root = folderWith(
    { 'omoospace.yml': text('itmes', 'sourcefiles/red crab') },
    tagged(Object.keys(moves)),
  );
  const before = snapshot(root);
  await fix(root);
  const after = snapshot(root);
  expect([movedIn(root), await findingsOf(root)]).toEqual([moves, []]);
  expect(after['Omoospace.yml'].replace(/[{}] ?| }/g, '')).toBe(
    text('items', 'SourceFiles/RedCrab').replace(/[{}] ?| }/g, ''),
  );
  expect([await fix(root), snapshot(root)]).toEqual(['Nothing needs to change.', after]);
  await undo(root);
  expect(snapshot(root)).toEqual(before);
});

it('renames a whole sequence with its padding and sidecars, but only with --contents', async () => {
  const root = classic(
    tagged(
      inContents(frames('Renders/thick fog #.png', 98, 101, 5), 'Renders/thick fog 00099.png.meta'),
    ),
  );
  expect([await fix(root), movedIn(root)]).toEqual([
    expect.stringContaining('Left 1 finding in Contents'),
    {},
  ]);
  await fix(root, { contents: true });
  expect(Object.values(movedIn(root, 'Contents/Renders/')).sort()).toEqual(
    [...frames('ThickFog_#.png', 98, 101, 5), 'ThickFog_00099.png.meta'].sort(),
  );
});

it('skips and reports a fix that would collide, with all that follows it', async () => {
  const root = classic(
    tagged(
      inSources(
        'a b.hip',
        'a b.hip.bak',
        'AB.hip',
        'c d.hip',
        'c  d.hip',
        'e f.hip',
        'e f.hip.bak',
        'EF.hip.bak',
      ),
    ),
  );
  const said = await fix(root);
  expect(said.match(/SKIP.*/g)).toEqual([
    'SKIP SourceFiles/a b.hip: its fix would collide with SourceFiles/AB.hip.',
    'SKIP SourceFiles/c d.hip: its fix would collide with SourceFiles/CD.hip.',
    'SKIP SourceFiles/e f.hip: its fix would collide with SourceFiles/EF.hip.bak.',
  ]);
  expect(movedIn(root, 'SourceFiles/')).toEqual({ 'c  d.hip': 'CD.hip' });
});

it('keeps to the rules that are asked for, and to what the baseline does not hide', async () => {
  const root = classic(profile('name: A'), tagged('SourceFiles/a b.hip', 'ExternalData/c.zip'));
  await expectRefusal(root, () => fix(root, { rules: ['name-cas'] }), 'Did you mean name-case?');
  await fix(root, { rules: ['external-root-file'] });
  await runCheck(root, { format: 'json', cwd: root, updateBaseline: true });
  expect([await fix(root), Object.keys(movedIn(root))]).toEqual([
    expect.stringContaining('--baselined'),
    ['ExternalData/c.zip'],
  ]);
  await fix(root, { baselined: true });
  expect(movedIn(root)['SourceFiles/a b.hip']).toBe('SourceFiles/AB.hip');
});

it('takes what it mends out of the baseline, and leaves what this clone only lacks', async () => {
  const root = classic('SourceFiles/a b.hip', 'SourceFiles/c d.hip', 'SourceFiles/Untitled.hip');
  await runCheck(root, { format: 'json', cwd: root, updateBaseline: true });
  rmSync(join(root, 'SourceFiles/c d.hip'));
  const known = () =>
    JSON.parse(readFileSync(join(root, '.omoospace/baseline.json'), 'utf8')).findings.map(
      ({ path }) => path,
    );
  const before = known();
  await fix(root, { baselined: true });
  expect(known()).toEqual(['SourceFiles/Untitled.hip', 'SourceFiles/c d.hip']);
  await undo(root);
  expect(known()).toEqual(before);
});

it('shows a change of case as one move when it is undone', async () => {
  const root = classic('SourceFiles/crab.hip');
  await fix(root);
  expect(await undo(root)).toBe(
    'UNDO fix\nMOVE SourceFiles/Crab.hip -> SourceFiles/crab.hip\nUndid "fix".',
  );
});

it("keeps the dot before a texture's tile", async () => {
  const root = classic(tagged('Contents/skin color.u1_v1.png'));
  await fix(root, { contents: true });
  expect(Object.values(movedIn(root))).toEqual(['Contents/SkinColor.u1_v1.png']);
});

it('only suggests another spelling, word or mark', async () => {
  const root = classic(
    tagged(
      inSources('Mountains.hip', 'Crate.hip', 'Film_Dragon.hip', 'Models/Cup.hip', 'Ad copy.psd'),
      inContents('mountain1_ao.png', 'Crater_Col.png', 'CRATE_Lid.png', 'Dragon.png'),
      inContents('Audios/Take (2).wav', 'Models/Plate/Dish.fbx', 'Video/Cut.mov'),
    ),
  );
  await fix(root, { contents: true });
  expect(movedIn(root, 'Contents/')).toEqual({
    'mountain1_ao.png': 'Mountain1_Ao.png',
    'CRATE_Lid.png': 'Crate_Lid.png',
    'Video/Cut.mov': 'Videos/Cut.mov',
  });
  expect(await findingsOf(root, 'content-route')).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('Did you mean Crate_Col?') }),
  );
});

it("keeps every letter and digit of a user's names", async () => {
  const oneOf = (text) => fc.constantFrom(...text.split('|'));
  const word = oneOf(
    'Crate|crate|CRATE|Crater|grate|mountain1|Mountains|tree|Trees|Models|Textures|copy|Copy|(2)|1|007|v2|v1.5|3d|backup|straße|e\u0301te\u0301|头骨|R&D|sq010|SQ010',
  );
  const stem = fc
    .array(fc.tuple(word, oneOf('_|_| | |-|.| - |')), { minLength: 1, maxLength: 3 })
    .map((pairs) => pairs.flat().slice(0, -1).join(''));
  const file = fc
    .tuple(
      oneOf('SourceFiles|Subspaces|Contents/Images|Contents/Images|ExternalData'),
      fc.array(stem, { minLength: 1, maxLength: 2 }),
      oneOf('.hip|.png|.png|.wav|.ma.|.#.exr| #.png'),
    )
    .map(([main, names, ending]) => {
      const path = `${main}/${names.join('/')}${ending}`;
      return ending.includes('#') ? frames(path, 1, 3) : [path, `${path}.meta`];
    });
  // Sorted, since a number that stands alone goes to the end of its part.
  const lettersOf = (name) =>
    name
      .normalize()
      .toUpperCase()
      .match(/[\p{L}\p{N}]/gu)
      .sort()
      .join('');
  // A loose import gets a folder, so names are compared from the last.
  const namesOf = (path, depth) => path.split('/').slice(-depth).map(lettersOf);

  let renamed = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(classic, lean),
      fc.array(file, { minLength: 8 }),
      async (make, files) => {
        const sources = ['Crate.hip', 'Mountains.hip', 'SQ010_Trees.hip'];
        const main = make === classic ? 'SourceFiles' : 'Subspaces';
        const root = make(
          tagged(
            files.flat(),
            sources.map((name) => `${main}/${name}`),
          ),
        );
        await fix(root, { contents: true });
        for (const [from, to] of Object.entries(movedIn(root))) {
          const depth = from.split('/').length - 1;
          expect(namesOf(to, depth)).toEqual(namesOf(from, depth));
          renamed++;
        }
      },
    ),
    { ...SEEDED, numRuns: 40 },
  );
  expect(renamed).toBeGreaterThan(200);
});

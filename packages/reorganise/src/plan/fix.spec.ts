import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runCheck } from '@omoospace/core/check/run-check';
import {
  classic,
  expectRefusal,
  findingsOf,
  folderWith,
  frames,
  inContents,
  inSources,
  profile,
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
    'sourcefiles/fish (1).ma': 'SourceFiles/Fish.ma',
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

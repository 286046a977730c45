import { join } from 'node:path';
import {
  classic,
  findingsOf,
  folderWith,
  inContents,
  inSources,
  lean,
  profile,
} from '@omoospace/core/testing';
import { reportOf, sized } from '../../testing/reports';

it('tells the kinds of subspace apart, with their profiles', async () => {
  const root = classic(inSources('FilmA/SQ020_Crab.hip', 'Void_Test.hip'), {
    'SourceFiles/FilmA/Subspace.yml': 'name: The film\ndescription: Of crabs',
  });
  expect((await reportOf(root)).tree).toMatchObject({
    kind: 'root',
    children: [
      {
        kind: 'directory',
        title: 'The film',
        description: 'Of crabs',
        void: undefined,
        children: [{ kind: 'phantom', children: [{ name: 'Crab', kind: 'file' }] }],
      },
      { void: true, children: [{ name: 'Test', void: true }] },
    ],
  });
});

describe('the disk', () => {
  const pairs = (shares) => shares.map(({ name, bytes }) => [name, bytes]);

  it('is tallied by main folder, type and subspace, without git’s files and our caches', async () => {
    const { disk, tree } = await reportOf(
      classic(
        sized({
          'SourceFiles/Crab.blend': 1,
          'SourceFiles/Crab.blend1': 2,
          'SourceFiles/backup/Crab_bak1.hip': 4,
          'Contents/Models/Crab.fbx': 8,
          'Contents/Renders/Crab/A.exr': 16,
          'Contents/Renders/Sky.exr': 32,
          'ExternalData/Kit/A.blend1': 64,
          'StagedData/Deep/Cache.vdb': 128,
          'Notes.txt': 256,
          '.git/objects/Pack': 512,
          '.omoospace/cache/Old': 1024,
        }),
      ),
    );
    expect(disk.total.bytes).toBe(511);
    expect(pairs(disk.mainFolders)).toEqual([
      ['Other', 256],
      ['StagedData', 128],
      ['ExternalData', 64],
      ['Contents', 56],
      ['SourceFiles', 7],
    ]);
    expect(pairs(disk.contentTypes)).toEqual([
      ['Renders', 48],
      ['Models', 8],
    ]);
    expect([tree.children[0].bytes[1], tree.bytes[1]]).toEqual([24, 32]);
    expect(tree.children[0].bytes[0] + tree.bytes[0]).toBe(7);
  });

  it('counts a linked main folder, and no other link or omoospace', async () => {
    const nas = folderWith(sized({ 'Models/Crab.fbx': 1 }));
    const root = folderWith('Omoospace.yml', 'Subspaces/', sized({ 'Other/Big.hip': 2 }), {
      'Other/Omoospace.yml': '',
      Contents: { link: nas },
      'Subspaces/Loop': { link: '..' },
      'Subspaces/Crab.fbx': { link: join(nas, 'Models/Crab.fbx') },
    });
    expect((await reportOf(root)).disk.total.bytes).toBe(1);
  });
});

describe('findings', () => {
  const messy = () =>
    classic(
      inSources('FilmA/Subspace.yml', 'FilmA/blood cells.blend', 'Untitled.ma'),
      inContents('Models/my crab.fbx'),
    );

  it('are those of check, each in its subspace', async () => {
    const root = messy();
    const { check, tree } = await reportOf(root);
    const told = (list) => list.map(({ rule, path, message }) => [rule, path, message]).sort();
    expect(told(check.findings)).toEqual(told(await findingsOf(root)));
    expect(check.findings.find(({ path }) => path.includes('blood')).route).toBe(
      'FilmA_BloodCells',
    );
    expect(tree.children[0].children[0].errors).toBe(1);
  });
});

it('gives the profile and the imports', async () => {
  const root = lean(profile('brief: A short\nmakers:\n  Studio A: a@example.com\n'));
  expect(await reportOf(root, { includePrivate: true })).toMatchObject({
    layout: 'lean',
    profile: { description: 'A short', creators: [{ name: 'Studio A', email: 'a@example.com' }] },
  });
  const importer = classic({ 'ExternalData/Kit/Package.yml': 'name: Kit\nversion: 1.10\n' });
  expect((await reportOf(importer)).imports).toEqual([
    { folder: 'ExternalData/Kit', name: 'Kit', version: '1.10', bytes: 24 },
  ]);
});

it.each([
  [classic, 'SourceFiles/'],
  [lean, 'Subspaces/'],
])('accounts for each byte and each file that the tree does not show', async (layout, sources) => {
  const { disk, others } = await reportOf(
    layout(
      sized({
        [`${sources}Crab_v001.ma`]: 1,
        [`${sources}Crab_v002.ma`]: 2,
        [`${sources}Crab_v002.blend1`]: 4,
        'StagedData/Fog.0999.vdb': 8,
        'StagedData/Fog.1000.vdb': 16,
        'StagedData/Fog.1002.vdb': 32,
      }),
    ),
  );
  const rest = disk.beyondTree.reduce((sum, { bytes }) => sum + bytes, 0);
  expect(disk.inTree.bytes + rest).toBe(disk.total.bytes);
  expect(
    others
      .flatMap(([, , files]) => files)
      .filter(([name]) => /^(Crab|Fog)/.test(name))
      .sort(),
  ).toEqual([
    ['Crab_v002.blend1', 4],
    ['Fog.0999.vdb', 24, 2],
    ['Fog.1002.vdb', 32],
  ]);
});

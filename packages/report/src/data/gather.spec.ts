import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { PLATE, runsOf, SHOT, shotFilm, WAYS } from '@omoospace/build/testing';
import { examine } from '@omoospace/core/check';
import { readOmoospace } from '@omoospace/core/model';
import {
  classic,
  findingsOf,
  folderWith,
  frames,
  inContents,
  inSources,
  lean,
  profile,
  put,
} from '@omoospace/core/testing';
import { gatherReport } from './gather';

const reportOf = async (root, project) =>
  gatherReport(await examine(await readOmoospace(root)), project);
const first = async (root) => (await reportOf(root)).tree.children[0];
const nameOf = ({ path }) => path.split('/').at(-1);
const sized = (sizes) =>
  Object.fromEntries(Object.entries(sizes).map(([path, bytes]) => [path, 'x'.repeat(bytes)]));

function savedOn(root, days) {
  for (const [path, day] of Object.entries(days))
    utimesSync(join(root, path), day * 86_400, day * 86_400);
  return root;
}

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

describe('sources', () => {
  it.each([
    [['Crab_v10.hip', 'Crab_v9.hip', 'Crab_v002.hip', 'Crab.hip']],
    [['Crab_v1.10.hip', 'Crab_v1.9.hip', 'Crab_v1.hip']],
    [['Crab_v002.ma', 'Crab_v001.0010.ma', 'Crab_v001.0002.ma']],
  ])('stand as %j, though the first was saved first', async (names) => {
    const paths = inSources(names);
    const root = savedOn(classic(paths), Object.fromEntries(paths.map((path, i) => [path, i + 1])));
    const { sources } = await first(root);
    expect(sources.map(nameOf)).toEqual(names);
    expect(sources.map(({ mark }) => mark)).toEqual(
      names.map((_, i) => (i ? undefined : 'latest')),
    );
  });

  it('stand by time where they have no version, and none is called the latest', async () => {
    const days = { 'SourceFiles/Crab.blend': 1, 'SourceFiles/Crab.spp': 2 };
    expect((await first(savedOn(classic(Object.keys(days)), days))).sources).toMatchObject([
      { path: 'SourceFiles/Crab.spp', modified: 2 * 86_400, mark: undefined },
      { path: 'SourceFiles/Crab.blend', mark: undefined },
    ]);
  });
});

describe('contents', () => {
  const framesOf = async (...names) =>
    (await first(classic('SourceFiles/Crab.hip', inContents(...names)))).contents[0].frames;

  it('give a sequence as runs and gaps', async () => {
    const pattern = 'Renders/Crab.#.exr';
    expect(
      await framesOf(frames(pattern, 1, 4), frames(pattern, 8, 9), frames(pattern, 11, 11)),
    ).toEqual({
      count: 7,
      runs: [
        [1, 4],
        [8, 9],
        [11, 11],
      ],
      gaps: [
        [5, 7],
        [10, 10],
      ],
    });
  });

  it('see no gap between UDIM tiles', async () => {
    const tiles = [1001, 1002, 1011].map((tile) => `Textures/Crab_BaseColor.${tile}.png`);
    expect(await framesOf(tiles)).toMatchObject({ count: 3, gaps: [], tiles: true });
  });

  it('are marked when older than the source, as is a sequence that was half rendered again', async () => {
    const days = {
      'SourceFiles/Crab_v001.hip': 1,
      'SourceFiles/Crab_v002.hip': 5,
      'Contents/Models/Crab.abc': 6,
      'Contents/Models/Crab.fbx': 4,
      'Contents/Renders/Crab.0001.exr': 6,
      'Contents/Renders/Crab.0002.exr': 4,
    };
    const { contents } = await first(savedOn(classic(Object.keys(days)), days));
    expect(contents.map((item) => [nameOf(item), item.mark])).toEqual([
      ['Crab.abc', undefined],
      ['Crab.fbx', 'stale'],
      ['Crab.####.exr', 'stale'],
    ]);
  });

  it('are marked only in their newest version', async () => {
    const days = {
      'SourceFiles/Crab_v003.hip': 5,
      'Contents/Models/Crab_v001.fbx': 1,
      'Contents/Models/Crab_v002.fbx': 2,
    };
    const { contents } = await first(savedOn(classic(Object.keys(days)), days));
    expect(contents.map(({ mark }) => mark)).toEqual(['earlier', 'stale']);
  });

  it('list what is in a folder, with the size of every frame', async () => {
    const root = classic(
      'SourceFiles/Crab.hip',
      sized({ 'Contents/Renders/Crab/A.0001.exr': 3, 'Contents/Renders/Crab/A.0002.exr': 4 }),
    );
    expect((await first(root)).contents).toMatchObject([
      { path: 'Contents/Renders/Crab', bytes: 7, within: [{ bytes: 7, frames: { count: 2 } }] },
    ]);
  });
});

it('takes the stale mark of a built content from its receipt, and not from its date', async () => {
  const root = shotFilm(WAYS[0][1]);
  await runsOf(root);
  const by = expect.stringMatching(/^Made from SH010\.nk by the step frames, with node/);
  const contents = async () =>
    (await reportOf(root)).tree.children.find(({ name }) => name === 'SH010').contents;
  savedOn(root, { [SHOT]: 40_000 });
  expect(await contents()).toMatchObject([{ mark: undefined, built: { by } }]);
  savedOn(put(root, { [PLATE]: 'sea' }), { [SHOT]: 1, [PLATE]: 1 });
  expect(await contents()).toMatchObject([
    { mark: 'stale', built: { by, why: `${PLATE} changed` } },
  ]);
});

describe('the disk', () => {
  const pairs = (shares) => shares.map(({ name, bytes }) => [name, bytes]);

  it('is tallied by main folder, type and subspace, with autosaves and StagedData', async () => {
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
        }),
      ),
    );
    expect(disk).toMatchObject({
      total: { bytes: 511 },
      autosaves: { bytes: 6, files: 2 },
      staged: { bytes: 128, files: 1 },
    });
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

  it('have a command only where it mends them', async () => {
    const root = messy();
    const { findings } = (await reportOf(root, 'MyFilm')).check;
    expect(findings.map(({ path, command }) => [nameOf({ path }), command]).sort()).toEqual([
      ['Untitled.ma', undefined],
      ['blood cells.blend', 'nx g omoospace:fix --project=MyFilm --rule=name-case'],
      ['my crab.fbx', 'nx g omoospace:fix --project=MyFilm --rule=name-case --contents'],
    ]);
  });

  it('have no command where fix would skip them', async () => {
    const root = classic(inSources('MyShot.ma', 'my shot.ma'));
    expect((await reportOf(root)).check.findings).toMatchObject([{ command: undefined }]);
  });

  it.each(['a b', '$(x)', 'a;b', '-x', "it's"])(
    'keep the name %s out of commands',
    async (name) => {
      expect(JSON.stringify((await reportOf(messy(), name)).check)).not.toContain('--project');
    },
  );
});

it('gives the profile and the imports', async () => {
  const root = lean(profile('brief: A short\nmakers:\n  Studio A: a@example.com\n'));
  expect(await reportOf(root)).toMatchObject({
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
  expect([disk.inTree.bytes + rest, disk.versions.bytes]).toEqual([disk.total.bytes, 1]);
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

import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { classic, frames, profile, under } from '@omoospace/core/testing';
import { SCENES } from '@omoospace/formats/testing';
import { linksIn } from '@omoospace/graph/testing';
import { layer, outdated, studio } from '../../testing';
import { findOutdated } from './outdated';

const CRAB = '../../Assets/SourceFiles/Props/Crab_v001.usda';
const LIBRARY = under('Assets/SourceFiles/Props', {
  'Subspace.yml': '',
  'Crab_v001.usda': layer('Crab'),
  'Crab_v004.usda': layer('Crab'),
});
const loading = (path, ...more) =>
  classic({ 'SourceFiles/Shot.nk': SCENES.nk([`../${path}`]) }, more);

it('lists the newest scenes that load an old version', async () => {
  const { film } = studio(
    LIBRARY,
    under('Film/SourceFiles', {
      'SH0010_v002.usda': layer('A', CRAB),
      'SH0010_v003.usda': layer('A', CRAB),
      'SH0020_v001.usda': layer('A', CRAB),
      'SH0020_v002.usda': layer('A', CRAB.replace('v001', 'v004')),
      'Edit.usda': layer('A', './SH0020_v001.usda'),
    }),
  );
  expect(await outdated(film)).toEqual([
    'Edit.usda | SH0020 v001 -> v002',
    'SH0010_v003.usda | Assets: Props_Crab v001 -> v004',
  ]);
});

it.each([
  [
    'a texture',
    'Contents/Images/Sky_v1.png',
    ['Contents/Images/Sky_v1.png', 'Contents/Images/Sky_v010.png', 'Contents/Images/Sky_v9.png'],
    'Sky v1 -> v010',
  ],
  [
    'frames',
    'Contents/Renders/SH010_v001.####.exr',
    [
      frames('Contents/Renders/SH010_v001.#.exr', 1, 2),
      frames('Contents/Renders/SH010_v002.#.exr', 1001, 1002),
    ],
    'SH010 v001 -> v002',
  ],
  [
    'frames after an underscore',
    'Contents/Renders/SH010_v001_%04d.png',
    [
      frames('Contents/Renders/SH010_v001_#.png', 1, 2),
      frames('Contents/Renders/SH010_v002_#.png', 5, 6),
    ],
    'SH010 v001 -> v002',
  ],
  [
    'a folder for each version',
    'Contents/Renders/SH010/v001/Beauty.####.exr',
    [
      frames('Contents/Renders/SH010/v001/Beauty.#.exr', 1, 2),
      frames('Contents/Renders/SH010/v002/Beauty.#.exr', 1, 2),
      'Contents/Renders/SH010/v003/',
    ],
    'SH010_Beauty v001 -> v002',
  ],
  [
    'a version in both',
    'Contents/Renders/SH010_v001/SH010_v001.####.exr',
    [
      frames('Contents/Renders/SH010_v001/SH010_v001.#.exr', 1, 2),
      frames('Contents/Renders/SH010_v002/SH010_v002.#.exr', 1, 2),
    ],
    'SH010 v001 -> v002',
  ],
  [
    'a version that is gone',
    'Contents/Images/Sky_v001.png',
    ['Contents/Images/Sky_v002.png'],
    'Sky v001 -> v002',
  ],
  [
    'a version in the cloud',
    'Contents/Images/Sky_v001.png',
    ['Contents/Images/Sky_v001.png', 'Contents/Images/.Sky_v002.png.icloud'],
    'Sky v001 -> v002',
  ],
])('finds %s', async (_, path, files, line) => {
  expect(await outdated(loading(path, files))).toEqual([`Shot.nk | ${line}`]);
});

it.each([
  ['an autosave', 'Sky_v002.png~'],
  ['a sync conflict', 'Sky_v002 (conflicted copy).png'],
  ['another format', 'Sky_v002.exr'],
  ['another asset', 'Sky_Night_v002.png'],
])('takes %s for no newer version', async (_, name) => {
  expect(
    await outdated(
      loading('Contents/Images/Sky_v001.png', under('Contents/Images', ['Sky_v001.png', name])),
    ),
  ).toEqual([]);
});

it('takes a file with no number for the first version, unless it was saved last', async () => {
  const root = loading(
    'Contents/Images/Sky.png',
    under('Contents/Images', ['Sky.png', 'Sky_v001.png']),
  );
  const date = (name, seconds) => utimesSync(join(root, 'Contents/Images', name), seconds, seconds);
  date('Sky.png', 1000);
  expect(await outdated(root)).toEqual(['Shot.nk | Sky with no number -> v001']);
  date('Sky_v001.png', 500);
  expect(await outdated(root)).toEqual([]);
});

it('finds a package that a sibling declares anew, or that is unpacked beside it', async () => {
  const held = (folder, version) =>
    under(`Film/ExternalData/${folder}`, {
      'Package.yml': `name: Kit\nversion: ${version}\n`,
      'Crab.usda': layer('Crab'),
    });
  const scene = { 'Film/SourceFiles/Shot.usda': layer('A', '../ExternalData/Kit/Crab.usda') };
  const declared = {
    'Assets/Omoospace.yml': 'packages:\n  - { name: Kit, version: 1.10.0, items: [Contents] }\n',
  };
  expect(await outdated(studio(held('Kit', '1.9.0'), scene, declared).film)).toEqual([
    'Shot.usda | Kit: Crab 1.9.0 -> 1.10.0',
  ]);
  expect(await outdated(studio(held('Kit', '1.9.0'), held('Kit2', '2.0.0'), scene).film)).toEqual([
    'Shot.usda | Kit: Crab 1.9.0 -> 2.0.0',
  ]);
});

describe('with a route', () => {
  const made = () =>
    studio(LIBRARY, {
      'Film/SourceFiles/SQ010_SH0010.usda': layer('A', CRAB),
      'Film/SourceFiles/SQ020_SH0010.usda': layer('A', CRAB),
      'Short/SourceFiles/Shot.usda': layer('A', CRAB),
    });
  const scenesOf = async (root, request) =>
    (await findOutdated([root], request)).outdated.map(
      ({ project, scene }) => `${project} ${scene.slice(12, -5)}`,
    );

  it('takes that of the file or of the scenes', async () => {
    const { film } = made();
    expect(await scenesOf(film, { route: 'crab' })).toEqual([
      'Film SQ010_SH0010',
      'Film SQ020_SH0010',
    ]);
    expect(await scenesOf(film, { route: 'SQ020' })).toEqual(['Film SQ020_SH0010']);
    expect(await scenesOf(film, { route: 'Assets: Props > Crab', in: 'Film_SQ010' })).toEqual([
      'Film SQ010_SH0010',
    ]);
  });

  it('in the library, finds all who load it', async () => {
    expect(await scenesOf(made().assets, { route: 'Crab' })).toEqual([
      'Film SQ010_SH0010',
      'Film SQ020_SH0010',
      'Short Shot',
    ]);
  });

  it('refuses a typo', async () => {
    await expect(outdated(made().film, { route: 'Crap' })).rejects.toThrow('Did you mean Crab?');
  });
});

it('tells of a scene that it cannot read', async () => {
  const { unreadable } = await findOutdated([classic({ 'SourceFiles/Shot.blend': 'not a scene' })]);
  expect(unreadable).toEqual([expect.stringContaining('SourceFiles/Shot.blend cannot be read')]);
});

describe('the rule link-outdated', () => {
  const rulesIn = async (...more) =>
    (
      await linksIn(
        loading(
          'Contents/Images/Sky_v001.png',
          under('Contents/Images', ['Sky_v001.png', 'Sky_v002.png']),
          more,
        ),
      )
    ).findings.map(({ rule, severity }) => `${severity} ${rule}`);
  const ON = profile('check: { rules: { link-outdated: error } }');

  it('is off by default, and passes a pin', async () => {
    expect(await rulesIn()).toEqual([]);
    expect(await rulesIn(ON)).toEqual(['error link-outdated']);
    expect(await rulesIn(ON, { 'SourceFiles/Shot.Subspace.yml': 'pins: { Sky: v1 }' })).toEqual([]);
  });
});

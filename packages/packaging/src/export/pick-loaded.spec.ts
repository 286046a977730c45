import { readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  expectRefusal,
  folderWith,
  frames,
  LFS_POINTER,
  profile,
  put,
  snapshot,
} from '@omoospace/core/testing';
import { blendOf, blendWith, hipOf, READ_ONLY, REWRITTEN, strip } from '@omoospace/formats/testing';
import { linksIn } from '@omoospace/graph/testing';
import { exported, shot, TILES, unpacked } from '../../testing/shot';
import { verifyPackages } from '../verify/verify';
import { exportOmoospace } from './export';
import { formatExportFailure } from './export-text';

it('says which inputs it leaves behind', async () => {
  expect(await exported(shot())).toMatchObject({
    paths: ['SourceFiles/SH0010.blend'],
    faults: [
      { scene: 'SourceFiles/SH0010.blend', target: 'SourceFiles/Crab.blend', why: 'not-packed' },
    ],
    said: expect.stringContaining('Pass --withLinks'),
  });
});

it.each([
  ['withLinks: true', {}],
  ['', { withLinks: true }],
])('takes them all the way down, by "%s" or %j', async (fields, options) => {
  expect(await exported(shot(fields), options)).toMatchObject({
    paths: [...TILES, 'SourceFiles/Crab.blend', 'SourceFiles/SH0010.blend'],
    faults: [],
    relinked: [],
  });
});

it.each(Object.keys(REWRITTEN))(
  "a .%s with absolute and outside links is rewritten in the package's copy only",
  async (kind) => {
    const library = folderWith(frames('Sky/Dusk#.png', 1, 2), {
      'Sets/Reef.blend': blendWith('//../Sky/Dusk0002.png'),
    });
    const root = shot('withLinks: true');
    const loads = [
      `${library}/Sky/Dusk0001.png`,
      `${library}/Sets/Reef.blend`,
      `${root}/${TILES[0]}`,
    ];
    put(root, { [`SourceFiles/SH0010_Look.${kind}`]: REWRITTEN[kind](loads) });
    const before = [snapshot(root), snapshot(library)];
    const result = await exported(root);
    rmSync(join(root, '.omoospace'), { recursive: true });
    expect([snapshot(root), snapshot(library)]).toEqual(before);
    expect(await verifyPackages(result.path)).toMatchObject([{ passed: true }]);
    expect(result.paths.filter((path) => path.startsWith('ExternalData/Collected/'))).toHaveLength(
      3,
    );
    for (const folder of [root, library]) rmSync(folder, { recursive: true });
    expect([result.faults, (await linksIn(unpacked(result))).findings]).toEqual([[], []]);
  },
);

it('takes the baked simulations of each scene, or says that it leaves them', async () => {
  const bakes = ['Crab', 'SH0010'].map((name) => `SourceFiles/blendcache_${name}/a_01_00.bphys`);
  const root = shot('', bakes);
  expect((await exported(root)).said).toContain('names SourceFiles/blendcache_SH0010');
  expect((await exported(root, { withLinks: true })).paths).toEqual(expect.arrayContaining(bakes));
});

it.each(['//', '//../', '//../../', `//${'../'.repeat(12)}`])(
  'never takes the folder %s around a scene',
  async (path) => {
    const root = shot('withLinks: true', { 'SourceFiles/SH0010.blend': blendWith(path) });
    expect(await exported(root, { allowMissing: true })).toMatchObject({
      paths: ['SourceFiles/SH0010.blend'],
      faults: [{ why: 'unsettled' }],
    });
  },
);

it('collects what lies behind a symbolic link', async () => {
  const library = folderWith({ 'Sky.png': 'blue' });
  const root = shot('withLinks: true', {
    'ExternalData/Skies': { link: library },
    'SourceFiles/SH0010.blend': blendWith('//../ExternalData/Skies/Sky.png'),
  });
  const folder = unpacked(await exported(root));
  expect(readFileSync(join(folder, 'ExternalData/Skies/Sky.png'), 'utf8')).toBe('blue');
  expect((await linksIn(folder)).findings).toEqual([]);
});

const look = (kind, bytes) => ({ [`SourceFiles/SH0010_Look.${kind}`]: bytes });
const hipWith = (type, parameters) =>
  look('hiplc', hipOf([['obj/a', type, parameters]], { isIndie: true }));

describe.each([
  [
    'a missing file',
    () => look('blend', blendWith('//Gone.png')),
    'missing',
    'SourceFiles/Gone.png',
  ],
  [
    'a missing file that git ignores',
    () => ({ ...look('blend', blendWith('//Gone.png')), '.git/HEAD': '', '.gitignore': '*.png' }),
    'missing',
    'SourceFiles/Gone.png',
  ],
  [
    'a missing frame of a strip',
    () => ({
      ...look('blend', blendOf(strip('//', ['A1.png', 'A2.png']))),
      'SourceFiles/A1.png': 'a',
    }),
    'missing',
    'SourceFiles/A2.png',
  ],
  [
    'a range of frames that is partly there',
    () => ({
      ...look('nk', REWRITTEN.nk(['A.####.exr']).replace(' name Read1', ' first 1\n last 9')),
      'SourceFiles/A.0001.exr': 'a',
    }),
    'missing',
    'SourceFiles/A.####.exr, but it lacks frames 2-9',
  ],
  ['a path of another machine', () => look('blend', blendWith('Q:/Sky.png')), 'missing', 'Sky.png'],
  ['an unknown variable', () => hipWith('file', { file: '$JOB/Sky.png' }), 'unsettled', 'Sky.png'],
  [
    "an unknown variable in a renderer's own node",
    () => hipWith('studio_map', { map: '$JOB/Sky.png' }),
    'unsettled',
    'Sky.png',
  ],
  [
    'an absolute path in a format that is only read',
    (root) => look('mb', READ_ONLY.mb([`${root}/${TILES[0]}`])),
    'not-rewritten',
    'Shell.1001.png',
  ],
  [
    'a damaged scene',
    () => look('blend', blendWith('//A.png').subarray(0, 99)),
    'not-read',
    'Look.blend',
  ],
  ['a format that is not read', () => look('c4d', 'scene'), 'not-read', 'Look.c4d'],
])('%s', (_, files, why, name) => {
  const made = () => {
    const root = shot('withLinks: true');
    return put(root, files(root));
  };

  it.each([false, true])('fails the export, with dryRun: %s', async (dryRun) => {
    const root = made();
    const attempt = () => exportOmoospace(root, { out: join(root, 'dist'), dryRun });
    await expectRefusal(root, attempt, name);
    await expect(attempt()).rejects.toMatchObject({ code: 'broken-link', faults: [{ why }] });
  });

  it('is listed in the package with allowMissing', async () => {
    const result = await exported(made(), { allowMissing: true });
    const read = (file) => readFileSync(join(unpacked(result), file), 'utf8');
    expect(read('MISSING.txt')).toContain(name);
    expect(read('README.md')).toContain('MISSING.txt');
    expect(result.paths).toEqual(expect.arrayContaining(TILES));
    expect(await verifyPackages(result.path)).toMatchObject([{ passed: true }]);
  });
});

it('lists each link that stops an export', async () => {
  const root = shot('withLinks: true', look('blend', blendWith('//A.png', '//B.png')));
  const error = await exported(root).catch((thrown) => thrown);
  expect(formatExportFailure(error)).toMatch(/SourceFiles\/A\.png\n.*SourceFiles\/B\.png/);
});

it('gives the same bytes with allowMissing where nothing is missing', async () => {
  const root = shot('withLinks: true');
  const bytesWith = async (options) =>
    readFileSync((await exported(root, { ...options, format: 'zip' })).path);
  expect(await bytesWith({ allowMissing: true })).toEqual(await bytesWith({}));
});

it('takes an LFS pointer that a scene loads for a broken link', async () => {
  const root = put(shot('withLinks: true'), { [TILES[0]]: LFS_POINTER });
  await expect(exported(root)).rejects.toMatchObject({
    code: 'broken-link',
    remedy: expect.stringContaining('git lfs pull'),
  });
});

it('passes a painting, a URL, and what the program can do without', async () => {
  const root = shot(
    'withLinks: true',
    look('blend', blendWith('//Skin.kra')),
    'SourceFiles/Skin.kra',
    look('gltf', '{"asset":{"version":"2.0"},"images":[{"uri":"https://example.com/a.png"}]}'),
    look('nk', 'Root {\n}\nRead {\n file /gone/a.exr\n disable true\n}\n'),
  );
  expect(await exported(root)).toMatchObject({
    listsMissing: false,
    faults: [{ scene: 'SourceFiles/Skin.kra', isHarmless: true }],
  });
});

it('only tells of the dead links of an old version, unless an item names it', async () => {
  const versions = {
    'SourceFiles/SH0010_v001.blend': blendWith('//Gone.png'),
    'SourceFiles/SH0010_v002.blend': blendWith(),
  };
  expect((await exported(shot('withLinks: true', versions))).said).toContain('Gone.png');
  const named = shot('withLinks: true, items: [SourceFiles/SH0010_v001.blend]', versions);
  await expect(exported(named)).rejects.toThrow('Gone.png');
});

it('rewrites a path that leaves the omoospace and comes back by its name', async () => {
  const root = shot('withLinks: true');
  put(root, look('blend', blendWith(`//../../${basename(root)}/${TILES[0]}`)));
  expect((await linksIn(unpacked(await exported(root)))).findings).toEqual([]);
});

it("rewrites another machine's path to a file of the omoospace", async () => {
  const root = shot('withLinks: true', look('blend', blendWith(`Q:/Old/${TILES[0]}`)));
  expect((await linksIn(unpacked(await exported(root)))).findings).toEqual([]);
});

it('tells the receiver to set a variable that stands for the omoospace', async () => {
  const root = put(
    shot('', hipWith('file', { file: '$JOB/Contents/Images/Unused.png' })),
    profile(
      'packages: [{ name: Shot, version: 1, subspaces: [SH0010] }]\nlinks: { variables: { JOB: . } }',
    ),
  );
  const result = await exported(root, { withLinks: true });
  expect(result.paths).toContain('Contents/Images/Unused.png');
  expect(readFileSync(join(unpacked(result), 'README.md'), 'utf8')).toContain(
    'set $JOB to the unpacked folder',
  );
});

it('packs a stand-in and a gizmo with what they name, and says that it did not read them', async () => {
  const standIn =
    '//Maya ASCII\ncreateNode VRayScene -n "a";\n\tsetAttr ".FilePath" -type "string" "../Contents/Oak.vrscene";\n';
  const root = shot(
    'withLinks: true',
    look('ma', standIn),
    look('nk', 'Grain {\n}\n'),
    'Contents/Images/Bark.png',
    'Contents/Gizmos/Grain.gizmo',
    {
      'Contents/Oak.vrscene': '#include "Trunk.vrscene"\n',
      'Contents/Trunk.vrscene': 'BitmapBuffer a {\n file="Images/Bark.png";\n}\n',
    },
  );
  const { paths, said } = await exported(root);
  expect(paths).toEqual(
    expect.arrayContaining([
      'Contents/Oak.vrscene',
      'Contents/Images/Bark.png',
      'Contents/Gizmos/Grain.gizmo',
    ]),
  );
  for (const name of ['Oak.vrscene', 'Trunk.vrscene', 'Grain.gizmo'])
    expect(said.split('could not be read')[1]).toContain(name);
});

it("packs the LUTs of every shot that an OCIO config's variable can pick", async () => {
  const luts = ['One', 'Two'].map((name) => `SourceFiles/Shots/${name}/Grade.cube`);
  const config = `${REWRITTEN.ocio(['Grade.cube'])}environment: {SHOT: One}\nsearch_path: Shots/$SHOT\n`;
  const { paths } = await exported(shot('withLinks: true', look('ocio', config), ...luts));
  expect(paths).toEqual(expect.arrayContaining(luts));
});

it("packs a Fusion composition's LUT from outside", async () => {
  const lut = `${folderWith('Day.cube')}/Day.cube`;
  const scene = `Composition { A = FileLUT { Inputs = { LUTFile = Input { Value = "${lut}" } } } }`;
  const { paths } = await exported(shot('withLinks: true', look('comp', scene)));
  expect(paths).toContain('ExternalData/Collected/1/Day.cube');
});

it('packs the files that a knob lists', async () => {
  const luts = ['Contents/Data/Day.cube', 'Contents/Data/Night.cube'];
  const root = shot(
    'withLinks: true',
    look('nk', `Studio {\n looks {{../${luts[0]}} {../${luts[1]}}}\n}\n`),
    ...luts,
  );
  expect((await exported(root)).paths).toEqual(expect.arrayContaining(luts));
});

it.each([
  [
    'a texture that Cinema 4D may find elsewhere',
    () => look('c4d', READ_ONLY.c4d(['Gone.png'])),
    'not known where',
  ],
  [
    'a prim that is gone',
    () => ({
      ...look('usda', '#usda 1.0\ndef "A" (references = @./Set.usda@</Gone>) {}\n'),
      'SourceFiles/Set.usda': '#usda 1.0\ndef "B" {}\n',
    }),
    'it has no prim /Gone',
  ],
  [
    'a URL that cannot be relative',
    (root) =>
      look('xml', REWRITTEN.xml([`${root}/${TILES[0]}`]).replace('<pathurl>', '<pathurl>file://')),
    'cannot be rewritten',
  ],
])('fails for %s', async (_, scene, message) => {
  const root = shot('withLinks: true');
  await expect(exported(put(root, scene(root)))).rejects.toThrow(message);
});

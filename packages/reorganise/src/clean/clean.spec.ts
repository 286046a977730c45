import {
  classic,
  expectRefusal,
  frames,
  inContents,
  inSources,
  lean,
  LFS_POINTER,
  profile,
  put,
  SEEDED,
  snapshot,
  under,
} from '@omoospace/core/testing';
import { blendOf, blendWith, hipOf, image, library, SCENES } from '@omoospace/formats/testing';
import fc from 'fast-check';
import { aged, clean, tagged, undo } from '../../testing';
import { workIn } from '../../testing/film';

const VERSIONS = { kinds: ['versions'], keep: 1 };
const scenes = (...paths) => Object.fromEntries(paths.flat().map((path) => [path, blendWith()]));
const versions = (pattern, last) => frames(pattern, 1, last, 3);
const filesIn = (root) =>
  Object.entries(workIn(root)).flatMap(([path, held]) => (held === '/' ? [] : path));

/** With every file of one age, so that no autosave is newer by chance. */
function studio(...entries) {
  const root = classic(entries);
  return aged(root, 100, filesIn(root));
}

/** Cleans, proves that undo restores all, and gives what had gone. */
async function takenFrom(root, request) {
  const before = snapshot(root);
  const files = filesIn(root);
  const said = await clean(root, request);
  const left = filesIn(root);
  const taken = files.filter((path) => !left.includes(path)).sort();
  if (taken.length > 0) await undo(root);
  expect(snapshot(root)).toEqual(before);
  return { taken, said };
}

describe('asking', () => {
  const crab = () => studio({ 'SourceFiles/Crab.c4d': 'new', 'SourceFiles/Crab.c4d@1': 'older' });

  it('only lists without a yes', async () => {
    expect(await takenFrom(crab(), { yes: false })).toEqual({
      taken: [],
      said: `TRASH SourceFiles/Crab.c4d@1, 1 file (5 B)
1 file (5 B) would move to the trash.
Nothing was changed. Run it again with --yes to move them.`,
    });
  });

  it.each([
    ['y', 1],
    ['', 0],
    ['yesterday', 0],
  ])('the answer "%s" takes %i', async (answer, number) => {
    const { taken } = await takenFrom(crab(), { yes: false, ask: async () => answer });
    expect(taken).toHaveLength(number);
  });

  it.each([
    [{ kinds: ['autosaves,version'] }, 'Did you mean versions?'],
    [{ keep: 0 }, 'from 1 up'],
    [{ keep: 1.5 }, 'from 1 up'],
    [{ olderThan: '30' }, 'such as 12h'],
    [{ olderThan: '3m' }, 'such as 12h'],
    [{ route: 'Crap' }, 'Did you mean Crab?'],
    [{ route: '' }, 'There is no subspace'],
    [{ purge: true, kinds: ['versions'] }, 'takes no route'],
  ])('refuses %j', async (request, message) => {
    const root = crab();
    await expectRefusal(root, () => clean(root, request), message);
  });

  it('refuses while the profile is broken, since it may list anything', async () => {
    const root = put(crab(), profile('works: [\n'));
    await expectRefusal(root, () => clean(root), 'Omoospace.yml');
  });
});

describe('autosaves', () => {
  it('go from beside their scenes and from the folders of tools', async () => {
    const saves = inSources(
      'A.blend1',
      'A_4242_autosave.blend',
      'Adobe Premiere Pro Auto-Save/D-3.prproj',
      'backup/B_bak1.hip',
      'incrementalSave/C.mb/C.0001.mb',
    );
    const root = studio(
      tagged(
        saves,
        inSources(
          'A.blend',
          'B.hip',
          'C.mb',
          'D.prproj',
          'C.0002.mb',
          'backup/B.hip',
          'A (1).blend',
        ),
      ),
      tagged('ExternalData/Kit/E.blend', 'ExternalData/Kit/E.blend1'),
      tagged(inSources('Game/project.godot', 'Game/F.blend', 'Game/F.blend1')),
    );
    expect((await takenFrom(root)).taken).toEqual(saves);
  });

  it('stay where they may hold the last or the latest work', async () => {
    const root = studio(
      scenes(inSources('New.blend', 'New.blend1', 'Shot.blend', 'Shot_0010.blend1', 'Cut.blend1')),
      {
        'SourceFiles/Cut.blend': blendWith().subarray(0, 40),
        'SourceFiles/Void.c4d': '',
        'SourceFiles/Void.c4d@1': 'a',
      },
    );
    const { taken, said } = await takenFrom(aged(root, 99, 'SourceFiles/New.blend1'), {
      force: true,
    });
    expect(taken).toEqual([]);
    expect(said).toContain('New.blend1: it is newer than New.blend.');
    expect(said).toContain('Shot_0010.blend1: its scene is gone');
    expect(said).toContain('Cut.blend1: SourceFiles/Cut.blend is empty or cannot be read');
  });

  it('go by route and by age, in the lean layout too', async () => {
    const saves = ['A', 'A_B', 'C'].map((name) => `Subspaces/${name}.blend1`);
    const root = aged(
      lean(
        scenes(
          saves,
          saves.map((path) => path.slice(0, -1)),
        ),
      ),
      40,
      saves,
    );
    expect((await takenFrom(root, { route: 'A' })).taken).toEqual(saves.slice(0, 2));
    expect((await takenFrom(aged(root, 20, saves[0]), { olderThan: '30d' })).taken).toEqual(
      saves.slice(1),
    );
  });
});

describe('versions', () => {
  it('go by number, with all that is named after them', async () => {
    const old = inSources('A_v9.blend', 'A_v9.blend1', 'A_v9.json', 'blendcache_A_v9/a.bphys');
    const others = inSources(
      'A.blend',
      'A_v010.blend',
      'a_V11.BLEND',
      'A_v12.blend',
      'B_V6.blend',
      'B_V8.blend',
    );
    const root = studio(scenes(old, others));
    expect((await takenFrom(root, { kinds: 'versions,autosaves' })).taken).toEqual(old);
  });

  it('of sequences and folders go whole, unless a folder has the last of something', async () => {
    const old = inContents(
      frames('Caches/A_v001.#.vdb', 1, 3),
      'Renders/A/v001/Beauty.exr',
      'Renders/A/v001/a.log',
    );
    const root = studio(
      tagged(
        old,
        inContents(
          frames('Caches/A_v002.#.vdb', 1, 2),
          'Renders/A/v002/Beauty.exr',
          'Renders/A/v002/Depth.exr',
        ),
      ),
      tagged(inContents('Renders/A/v003/Beauty.exr', 'Images/A_u1_v1.png', 'Images/A_u1_v2.png')),
      'Contents/Renders/A/v004/',
    );
    const { taken, said } = await takenFrom(root, VERSIONS);
    expect(taken).toEqual(old);
    expect(said).toContain('KEEP Contents/Renders/A/v002/: no version that stays has Depth.exr.');
    expect(said).toContain('It has more frames than the versions that stay.');
  });

  it('stay if the later ones are only patches of a few frames', async () => {
    const render = (name, last) => tagged(frames(`Contents/Renders/${name}.#.png`, 1001, last));
    const root = studio(
      render('A_v001', 1010),
      render('A_v002', 1002),
      render('B/v001/B', 1010),
      render('B/v002/B', 1002),
    );
    const { taken, said } = await takenFrom(root, VERSIONS);
    expect([taken, said.match(/half of its frames/g).length]).toEqual([[], 2]);
  });

  it("stay if a scene in a hidden folder loads them, unless that is a tool's history", async () => {
    const loading = (name) => blendOf([image(`//../../Contents/${name}_v001.png`)]);
    const root = studio(
      tagged(inContents('A_v001.png', 'A_v002.png', 'B_v001.png', 'B_v002.png')),
      {
        'SourceFiles/.mine/Try.blend': loading('A'),
        'SourceFiles/.stversions/Old.blend': loading('B'),
      },
    );
    expect((await takenFrom(root, VERSIONS)).taken).toEqual(['Contents/B_v001.png']);
  });

  it('stay if a scene that stays loads them, all the way down', async () => {
    const tiles = (version) => frames(`Contents/Textures/Skin_${version}.#.png`, 1001, 1003);
    const root = studio(tagged(tiles('v001'), tiles('v002'), tiles('v003')), {
      'SourceFiles/Shot_v001.blend': blendOf(library('//Rig_v002.blend')),
      'SourceFiles/Shot_v002.blend': blendOf(library('//Rig_v001.blend')),
      'SourceFiles/Rig_v001.blend': blendOf([image('//../Contents/Textures/Skin_v001.1002.png')]),
      'SourceFiles/Rig_v001.json': '{}',
      'SourceFiles/Rig_v002.blend': blendOf([image('//../Contents/Textures/Skin_v002.<UDIM>.png')]),
      'SourceFiles/Rig_v003.blend': blendWith(),
    });
    const { taken, said } = await takenFrom(root, { ...VERSIONS, force: true });
    expect(taken).toEqual([...tiles('v002'), ...inSources('Rig_v002.blend', 'Shot_v001.blend')]);
    expect(said).toContain('Skin_v001.####.png: SourceFiles/Rig_v001.blend loads it.');
  });

  const OLD = 'Contents/Caches/Sea_v001.abc';
  it.each([
    [
      'a work',
      profile('works: [{ name: W, items: [caches/SEA_v001.abc] }]'),
      'the work W lists it',
    ],
    [
      'a pattern',
      profile('packages: [{ name: P, version: 1.0.0, items: ["Contents/**/*.abc"] }]'),
      'the package P lists it',
    ],
    ['a folder', profile('works: [{ name: W, items: [Caches] }]'), 'the work W lists it'],
    [
      'a subspace',
      profile('packages: [{ name: P, version: 1.0.0, subspaces: [Sea] }]'),
      'the package P lists it',
    ],
    [
      'a variable',
      { 'SourceFiles/A.hip': hipOf([['obj/a', 'file', { file: '$FARM/Sea_v001.abc' }]]) },
      'may load it',
    ],
    ['a staged scene', { 'StagedData/A.nk': SCENES.nk([`../${OLD}`]) }, 'StagedData/A.nk loads it'],
    ['a name in an unread scene', { 'SourceFiles/A.mb': `\0../${OLD}\0` }, 'A.mb names it'],
    [
      'a scene in a unit',
      under('SourceFiles/Game', { 'project.godot': '', 'A.blend': blendWith(`//../../${OLD}`) }),
      'A.blend loads it',
    ],
    [
      'a symbolic link',
      { 'Contents/Caches/Hero.abc': { link: 'Sea_v001.abc' } },
      'is a link to it',
    ],
    ['a sync conflict', 'Contents/Caches/Sea_v001 2.abc', 'nobody has resolved'],
    ['an empty successor', { 'Contents/Caches/Sea_v002.abc': '' }, 'the last that opens'],
  ])('stay for %s, even with force', async (_, more, reason) => {
    const root = studio(
      scenes('SourceFiles/Sea.blend'),
      tagged(OLD, 'Contents/Caches/Sea_v002.abc'),
      more,
    );
    expect(await takenFrom(root, { ...VERSIONS, force: true })).toEqual({
      taken: [],
      said: expect.stringContaining(reason),
    });
  });

  it('stay with an autosave that is newer, and as a unit', async () => {
    const root = studio(
      scenes(inSources(versions('A_v#.blend', 2), 'A_v001.blend1')),
      tagged(inSources(versions('Game_v#/project.godot', 2))),
    );
    expect((await takenFrom(aged(root, 1, 'SourceFiles/A_v001.blend1'), VERSIONS)).taken).toEqual(
      [],
    );
  });

  it.each([
    ['in another format', { 'SourceFiles/B.c4d': 'scene' }],
    ['damaged', { 'SourceFiles/B.blend': 'scene' }],
    ['in a unit', under('SourceFiles/B.Game', { 'project.godot': '', 'B.c4d': '\0scene' })],
  ])('of contents stay until forced, where a scene is %s', async (_, unread) => {
    const root = studio(
      tagged(OLD, 'Contents/Caches/Sea_v002.abc'),
      scenes(inSources(versions('A_v#.blend', 2))),
      unread,
    );
    const { taken, said } = await takenFrom(root, VERSIONS);
    expect(taken).toEqual(['SourceFiles/A_v001.blend']);
    expect(said).toMatch(/could not be read: SourceFiles\/B\.[^]*--force/);
    expect((await takenFrom(root, { ...VERSIONS, force: true })).taken).toEqual([OLD, ...taken]);
  });

  it.each([
    ['only in the cloud', 'SourceFiles/.B.blend.icloud'],
    ['a pointer', { 'SourceFiles/B.c4d': LFS_POINTER }],
    ['packed and damaged', { 'SourceFiles/B.blend': Buffer.from('28b52ffd00', 'hex') }],
  ])('of sources stay too until forced, where a scene is %s', async (_, unread) => {
    const root = studio(scenes(inSources(versions('A_v#.blend', 2))), unread);
    expect((await takenFrom(root, VERSIONS)).taken).toEqual([]);
    expect((await takenFrom(root, { ...VERSIONS, force: true })).taken).toHaveLength(1);
  });

  it('stay if a large unread scene names them in UTF-16', async () => {
    const name = Buffer.from('P:\\Film\\A_v001.blend', 'utf16le');
    const root = studio(scenes(inSources(versions('A_v#.blend', 3))), {
      'SourceFiles/B.zpr': Buffer.concat([Buffer.alloc(11 * 2 ** 20 + 1), name]),
    });
    expect(await clean(root, { ...VERSIONS, yes: false })).toMatch(
      /^TRASH SourceFiles.A_v002.*\nKEEP SourceFiles.A_v001.blend: SourceFiles.B.zpr names it/,
    );
  });

  it('stay if they were saved last, whatever their number', async () => {
    const fog = (version) => inContents(frames(`Renders/Fog_v${version}.#.exr`, 1, 3));
    const root = studio(
      scenes(inSources(versions('A_v#.blend', 3))),
      tagged(fog(1), fog(2), inContents('Renders/Sea/v1/A.exr', 'Renders/Sea/v2/A.exr')),
    );
    aged(root, 2, 'SourceFiles/A_v002.blend');
    aged(root, 1, 'SourceFiles/A_v001.blend', fog(1)[2], 'Contents/Renders/Sea/v1/A.exr');
    const { taken, said } = await takenFrom(root, { ...VERSIONS, force: true });
    expect(taken).toEqual(['SourceFiles/A_v002.blend']);
    expect(said).toContain('KEEP SourceFiles/A_v001.blend: it is the version that was saved last.');
  });
});

it('staged files go, but for units, sequences with a new frame, and what is loaded', async () => {
  const old = ['StagedData/A_Test.mov', 'StagedData/A_Test.xmp', 'StagedData/sim/B.abc'];
  const fog = frames('StagedData/sim/Fog.#.vdb', 1, 3);
  const root = studio(
    tagged(old, fog, 'StagedData/Sky.png', 'StagedData/Card/DCIM/a.jpg', 'StagedData/.gitkeep'),
    {
      'SourceFiles/A.blend': blendWith('//../StagedData/Sky.png'),
    },
  );
  const request = { kinds: ['staged'], olderThan: '4w' };
  expect((await takenFrom(aged(root, 1, fog[2]), request)).taken).toEqual(old);
  expect((await takenFrom(root, { ...request, route: 'A' })).taken).toEqual(old.slice(0, 2));
});

it('in any web of links, just what nothing needs goes, and undo restores every byte', async () => {
  const paths = [
    ...inSources(versions('A_v#.blend', 4), versions('B_v#.blend', 3)),
    ...inContents(versions('Images/C_v#.png', 4)),
  ];
  const some = (maxLength) => fc.subarray(paths, { maxLength });
  const sources = paths.filter((path) => path.endsWith('.blend'));
  const web = fc.record({
    loads: fc.tuple(...sources.map(() => some(2))),
    listed: some(1),
    saved: fc.subarray(sources),
    newer: fc.subarray(sources, { maxLength: 1 }),
    keep: fc.integer({ min: 1, max: 3 }),
  });
  const holds = fc.asyncProperty(web, async ({ loads, listed, saved, newer, keep }) => {
    const autosaves = [...new Set([...saved, ...newer])].map((path) => `${path}1`);
    const root = studio(
      tagged(paths),
      scenes(autosaves),
      Object.fromEntries(
        sources.map((path, at) => [path, blendWith(...loads[at].map((each) => `//../${each}`))]),
      ),
      profile(`packages: [{ name: P, version: 1.0.0, items: [${listed}] }]`),
    );
    const unsaved = newer.map((path) => `${path}1`);
    const isRecent = (path, at) => paths[at + keep]?.replace(/\d+/, '') !== path.replace(/\d+/, '');
    const needed = new Set([...paths.filter(isRecent), ...listed, ...newer, ...unsaved]);
    for (const path of needed)
      for (const each of loads[sources.indexOf(path)] ?? []) needed.add(each);
    const { taken } = await takenFrom(aged(root, 1, unsaved), {
      kinds: ['autosaves', 'versions'],
      keep,
    });
    expect(taken).toEqual([...paths, ...autosaves].filter((path) => !needed.has(path)).sort());
  });
  await fc.assert(holds, { ...SEEDED, numRuns: 30 });
});

import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { classic, frames, put } from '@omoospace/core/testing';
import { blendOf, blendWith, image, renders, REWRITTEN } from '@omoospace/formats/testing';
import { trace } from '../run/trace';
import { formatLinkedTrace } from '../run/trace-text';

/** Each file is its day of January, or its bytes and that day. A `#` stands for two frames. */
function saved(root, files) {
  for (const [pattern, value] of Object.entries(files)) {
    const [day, bytes = ''] = [value].flat().reverse();
    for (const path of pattern.includes('#') ? frames(pattern, 1, 2) : [pattern]) {
      const time = new Date(2026, 0, day, 9, 30);
      utimesSync(join(put(root, { [path]: bytes }), path), time, time);
    }
  }
  return root;
}

const nameOf = (path) => path?.split('/').at(-1);
const contentsIn = async (root, path = 'Contents') =>
  (await trace(join(root, path))).lineages.flatMap(({ contents }) => contents);

/** Each stale content by its name, with its cause. */
async function causesIn(files, path) {
  const contents = await contentsIn(saved(classic(), files), path);
  return Object.fromEntries(
    contents
      .filter(({ stale }) => stale)
      .map(({ path: own, sequence = own, cause }) => [
        nameOf(sequence),
        [cause.kind, nameOf(cause.scene), nameOf(cause.path)].filter(Boolean).join(' '),
      ]),
  );
}

const blend = (output, ...loads) =>
  blendOf([
    renders(output ? `//../${output}` : '/tmp/'),
    ...loads.map((each) => image(`//../${each}`)),
  ]);
const comp = (read, ...writes) =>
  REWRITTEN.nk([`../${read}`]) + writes.map((path) => `Write {\n file ../${path}\n}\n`).join('');

const RENDER = 'Contents/Renders/Shot.####.exr';
const FRAMES = RENDER.replace('####', '#');
const MOVIE = 'Contents/Videos/Shot.mov';
const BARK = 'Contents/Images/Shot_Bark.png';

describe.each([
  ['names its output', RENDER],
  ['names none', undefined],
])('with a comp beside a scene that %s', (_, output) => {
  const shot = ({ scene = 1, bark = 1, render = 5, script = 6, movie = 7 }) => ({
    'SourceFiles/Shot_v003.blend': [blend(output, BARK), scene],
    'SourceFiles/Shot_v012.nk': [comp(RENDER, MOVIE), script],
    'Contents/Models/Shot.fbx': render,
    'Contents/Renders/Shot_Depth.#.exr': render,
    [BARK]: bark,
    [FRAMES]: render,
    [MOVIE]: movie,
  });
  const rendered = (cause) => ({
    'Shot.fbx': cause,
    'Shot.####.exr': cause,
    'Shot_Depth.####.exr': cause,
    'Shot.mov': 'stale-input Shot_v012.nk Shot.####.exr',
  });

  it.each([
    ['nothing after a save of the comp', {}, {}],
    ['only its movie after a late one', { script: 9 }, { 'Shot.mov': 'source Shot_v012.nk' }],
    [
      'the render and the movie after a save of the scene',
      { scene: 6 },
      rendered('source Shot_v003.blend'),
    ],
    [
      'the movie after a new render',
      { render: 8 },
      { 'Shot.mov': 'input Shot_v012.nk Shot.0001.exr' },
    ],
    ['what shows a changed texture', { bark: 6 }, rendered('input Shot_v003.blend Shot_Bark.png')],
    ['no texture for being older than its scene', { scene: 4 }, {}],
  ])('marks %s', async (__, days, expected) => {
    expect(await causesIn(shot(days))).toEqual(expected);
  });

  it('takes no date from an old version', async () => {
    const old = { 'SourceFiles/Shot_v002.blend': [blend(output), 20], 'SourceFiles/Shot.nk': 0 };
    expect(await causesIn({ ...shot({}), ...old })).toEqual({});
  });
});

it('passes the mark on across routes and libraries, and says so', async () => {
  const root = saved(classic(), {
    'SourceFiles/Crab.spp': 9,
    'Contents/Images/Crab_Color.png': 2,
    'SourceFiles/Set.blend': [blendWith('//../Contents/Images/Crab_Color.png'), 3],
    'SourceFiles/Shot.blend': [blendWith('//Set.blend'), 3],
    [FRAMES]: 4,
    'SourceFiles/Film.nk': [comp(RENDER, 'Contents/Videos/Cut.mov'), 5],
    'Contents/Videos/Cut.mov': 6,
  });
  expect(formatLinkedTrace(await trace(join(root, 'Contents/Videos/Cut.mov')))).toContain(
    `made by Film.nk from ${RENDER}, which is out of date`,
  );
});

it.each([
  ['a receipt that is out of date', 1, 'Sky.png changed', true],
  ['no date where a receipt is current', 9, undefined, false],
])('passes on %s', async (_, day, why, stale) => {
  const root = saved(classic(), {
    'SourceFiles/Shot.blend': [blend(RENDER), day],
    'SourceFiles/Shot.nk': [comp(RENDER, MOVIE), 1],
    [FRAMES]: 4,
    [MOVIE]: 5,
  });
  const originsOf = async (paths) => (path) =>
    paths.includes(path) && path.includes('Renders') ? { why } : undefined;
  const { lineages } = await trace(join(root, MOVIE), { originsOf });
  expect(lineages[0].contents).toMatchObject([{ stale }]);
});

it.each([
  [
    'the scene of another route that writes it',
    { 'SourceFiles/Shot.ma': 9, 'SourceFiles/Light.blend': [blend(RENDER), 1], [FRAMES]: 5 },
    {},
  ],
  [
    'its own scene, and not a copy that kept the output',
    {
      'SourceFiles/Shot.blend': [blend(RENDER), 1],
      'SourceFiles/Next.blend': [blend(RENDER), 9],
      'StagedData/Farm.blend': [blend(RENDER), 9],
      [FRAMES]: 5,
    },
    {},
  ],
  [
    'the latest version of its writer',
    {
      'SourceFiles/Light_v001.blend': [blend('Contents/Renders/Beauty_v001.####.exr'), 1],
      'SourceFiles/Light_v002.blend': [blend('Contents/Renders/Beauty_v002.####.exr'), 9],
      'Contents/Renders/Beauty_v001.#.exr': 5,
    },
    { 'Beauty_v001.####.exr': 'source Light_v002.blend' },
  ],
  [
    'no scene that only writes to a folder above it',
    { 'SourceFiles/Other.blend': [blend('Contents/Renders/'), 9], [FRAMES]: 5 },
    {},
  ],
  [
    'its scene, and not a cache that this wrote later',
    {
      'SourceFiles/Shot.nk': [comp(RENDER, RENDER, MOVIE), 1],
      'Contents/Renders/Shot.0001.exr': 2,
      'Contents/Renders/Shot.0002.exr': 4,
      [MOVIE]: 3,
    },
    { 'Shot.mov': 'input Shot.nk Shot.0002.exr' },
  ],
  [
    'the shot whose folder it lies in',
    {
      'SourceFiles/SQ01_SH01.hip': 9,
      'SourceFiles/SQ01.hip': 1,
      'Contents/Renders/SQ01/SH01/A.#.exr': 5,
    },
    { SQ01: 'source SQ01_SH01.hip' },
  ],
  [
    'no scene, if it is a plate that only the comp loads',
    {
      'SourceFiles/Shot.blend': [blend(RENDER), 4],
      'SourceFiles/Shot.nk': [comp('Contents/Videos/Shot_Plate.mov', MOVIE), 4],
      'Contents/Videos/Shot_Plate.mov': 1,
      [FRAMES]: 5,
      [MOVIE]: 6,
    },
    {},
  ],
  [
    'the painting program of a texture',
    { 'SourceFiles/Shot.blend': [blend(RENDER, BARK), 9], 'SourceFiles/Shot.spp': 6, [BARK]: 5 },
    { 'Shot_Bark.png': 'source Shot.spp' },
  ],
])('compares a content with %s', async (_, files, expected) => {
  expect(await causesIn(files)).toEqual(expected);
});

describe('a folder', () => {
  it.each([
    ['its latest version', { 'v001/A.#.exr': 9, 'v002/A.#.exr': 2 }, true],
    ['no earlier version', { 'v001/A.#.exr': 2, 'v002/A.#.exr': 9 }, false],
    ['the oldest frame', { 'A.0001.exr': 9, 'A.0002.exr': 2 }, true],
    ['its newest file, where no scene names any', { 'A.fbx': 9, 'tex/A.png': 2 }, false],
    ['each render that a scene names', { 'Beauty.#.exr': 2, 'Notes.png': 9 }, true],
  ])('has the date of %s', async (_, inside, isStale) => {
    const files = Object.entries(inside).map(([path, day]) => [
      `Contents/Renders/Shot/${path}`,
      day,
    ]);
    const scene = [blend('Contents/Renders/Shot/Beauty.####.exr'), 5];
    expect(
      await causesIn({ 'SourceFiles/Shot.blend': scene, ...Object.fromEntries(files) }),
    ).toEqual(isStale ? { Shot: 'source Shot.blend' } : {});
  });

  it('that is still empty is no later version', async () => {
    const root = saved(classic('Contents/Renders/Shot_v002/'), {
      'SourceFiles/Shot.hip': 9,
      'Contents/Renders/Shot_v001/A.exr': 1,
    });
    expect(await contentsIn(root)).toMatchObject([
      { stale: true, olderThan: 'SourceFiles/Shot.hip' },
      { stale: false },
    ]);
  });
});

it('takes no date from an autosave or a sync conflict', async () => {
  const later = ['Shot.blend1', 'Shot - Copy.blend'].map((name) => [`SourceFiles/${name}`, 9]);
  const files = { 'SourceFiles/Shot.blend': 1, [MOVIE]: 5, ...Object.fromEntries(later) };
  expect(await causesIn(files)).toEqual({});
});

describe('of the versions of a content', () => {
  const shot = (...contents) =>
    saved(classic(), {
      'SourceFiles/Shot_v003.hip': 9,
      ...Object.fromEntries(contents.map((path) => [`Contents/Renders/${path}`, 1])),
    });
  const staleIn = async (root, path) =>
    (await trace(join(root, path))).lineages[0].contents
      .filter(({ stale }) => stale)
      .map((content) => content.path.replace('Contents/Renders/', ''));

  it.each([
    ['files', ['Shot_v9.mov'], ['Shot_v010.mov']],
    ['folders', ['Shot_v001/A.exr'], ['Shot_v002/A.exr'], ['Shot_v002']],
    [
      'sequences of other frames',
      ['Shot_v001.001.exr', 'Shot_v001.002.exr'],
      ['Shot_v002.1001.exr', 'Shot_v002.1002.exr'],
      ['Shot_v002.1001.exr'],
    ],
    ['two passes', ['Shot_Beauty_v001.exr'], ['Shot_Beauty_v002.exr', 'Shot_Depth_v001.exr']],
    ['two formats', [], ['Shot_v001.exr', 'Shot_v002.mov']],
    ['one with no version', [], ['Shot.mov', 'Shot_v002.mov']],
    ['a copy', ['Shot_v001 - Copy.mov'], ['Shot_v002.mov', 'Shot_v003 - Copy.mov']],
  ])('only the newest is stale: %s', async (_, earlier, newest, stale = newest) => {
    expect(await staleIn(shot(...earlier, ...newest), 'SourceFiles/Shot_v003.hip')).toEqual(stale);
  });

  it('an earlier one is not stale when it is traced alone', async () => {
    const root = shot('Shot_v001.mov', 'Shot_v002.mov');
    expect(await staleIn(root, 'Contents/Renders/Shot_v001.mov')).toEqual([]);
  });
});

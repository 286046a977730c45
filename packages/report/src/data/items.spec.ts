import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PLATE, runsOf, script, SHOT, shotFilm, WAYS } from '@omoospace/build/testing';
import { readLatest } from '@omoospace/core/queries';
import { classic, frames, inContents, inSources, put } from '@omoospace/core/testing';
import { first, nameOf, reportOf, savedOn, sized } from '../../testing/reports';

describe('versions', () => {
  it.each([
    [['Crab_v10.hip', 'Crab_v9.hip', 'Crab_v002.hip']],
    [['Crab_v1.10.hip', 'Crab_v1.9.hip', 'Crab_v1.hip']],
    [['Crab_v002.ma', 'Crab_v001.0010.ma', 'Crab_v001.0002.ma']],
  ])('stand as %j, though the first was saved first', async (names) => {
    const paths = inSources(names);
    const root = savedOn(classic(paths), Object.fromEntries(paths.map((path, i) => [path, i + 1])));
    const { sources } = await first(root);
    expect(sources.map((item) => [nameOf(item), item.mark])).toEqual(
      names.map((name, i) => [name, i ? 'earlier' : 'latest']),
    );
  });

  it('stand by time where they have no version, and none is called the latest', async () => {
    const days = { 'SourceFiles/Crab.blend': 1, 'SourceFiles/Crab.spp': 2 };
    expect((await first(savedOn(classic(Object.keys(days)), days))).sources).toMatchObject([
      { path: 'SourceFiles/Crab.spp', modified: 2 * 86_400, mark: undefined },
      { path: 'SourceFiles/Crab.blend', mark: undefined },
    ]);
  });

  it('are the latest where `latest` says so', async () => {
    const sources = inSources('Crab_v011.nk', 'Crab_v012.nk', 'Crab_v003.blend', 'Crab.blend');
    const others = inSources('Crab_v001.ma', 'Crab.ma', 'Crab_v013 - Copy.nk');
    const contents = inContents(
      'Videos/Crab_v001.mov',
      'Videos/Crab_v002.mov',
      'Renders/Crab_v001/A.exr',
    );
    const root = classic(sources, others, contents, 'Contents/Renders/Crab_v002/');
    savedOn(root, { 'SourceFiles/Crab.blend': 1, 'SourceFiles/Crab_v001.ma': 1 });
    const crab = await first(root);
    const latest = await readLatest(root, 'Crab');
    for (const list of ['sources', 'contents'])
      expect(
        crab[list].flatMap(({ mark, path }) => (mark === 'latest' ? path : [])).sort(),
      ).toEqual(latest[list].map(({ path }) => path));
    expect(crab.sources.map(({ mark }) => mark).join(' ')).toMatch(
      /^(latest ){4}(earlier ){2}copy$/,
    );
  });

  it.each(['Renders/Crab/vN/A.exr', 'Renders/Crab_vN/A.exr', 'Videos/Crab_vN.mov'])(
    'of %s stand newest first',
    async (pattern) => {
      const paths = [8, 9, 10].map((version) => `Contents/${pattern.replace('N', version)}`);
      const { contents } = await first(classic('SourceFiles/Crab.hip', paths));
      const items = contents.length > 1 ? contents : contents[0].within;
      expect(items.map(({ path, mark }) => `${/v\d+/.exec(path)} ${mark}`)).toEqual([
        'v10 latest',
        'v9 earlier',
        'v8 earlier',
      ]);
    },
  );
});

describe('frames', () => {
  const RENDER = 'Contents/Renders/Crab.#.exr';
  const written = (...paths) => Object.fromEntries(paths.flat().map((path) => [path, 'x']));
  const framesIn = async (root) => (await first(root)).contents[0].frames;
  const framesOf = (...entries) => framesIn(classic('SourceFiles/Crab.hip', entries));
  const comp = (range) => ({
    'SourceFiles/Crab.nk': script({ writes: '../Contents/Renders/Crab.####.exr', frames: range }),
  });

  it('are given as runs and gaps', async () => {
    expect(
      await framesOf(written(frames(RENDER, 1, 4), frames(RENDER, 8, 9), frames(RENDER, 11, 11))),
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

  it('have no gap between UDIM tiles', async () => {
    const tiles = [1001, 1002, 1011].map((tile) => `Textures/Crab_BaseColor.${tile}.png`);
    expect(await framesOf(inContents(tiles))).toMatchObject({ count: 3, gaps: [], tiles: true });
  });

  it('are empty if they have no bytes, which a link to a frame has', async () => {
    const linked = { [frames(RENDER, 5, 5)[0]]: { link: 'Crab.0001.exr' } };
    expect(
      (await framesOf(written(frames(RENDER, 1, 2)), frames(RENDER, 3, 4), linked)).empty,
    ).toEqual([[3, 4]]);
  });

  it.each([
    [
      'the length of the shot',
      { 'SourceFiles/Crab.Subspace.yml': 'frames: 12' },
      [[11, 14]],
      'Crab',
    ],
    [
      'its range',
      { 'SourceFiles/Crab.Subspace.yml': 'first: 1\nlast: 12', ...comp([3, 10]) },
      [
        [1, 2],
        [11, 12],
      ],
      'Crab',
    ],
    [
      'the scene that writes them',
      comp([1, 12]),
      [
        [1, 2],
        [11, 12],
      ],
      'Crab.nk',
    ],
  ])('are missing at the ends by %s', async (_, more, gaps, by) => {
    expect(await framesOf(written(frames(RENDER, 3, 10)), more)).toMatchObject({
      gaps,
      expected: { by, count: 12 },
    });
  });

  it('are whole on twos, and with handles', async () => {
    const twos = frames(RENDER, 1, 11).filter((_, at) => at % 2 === 0);
    expect(await framesOf(written(twos), comp([1, 12]))).toEqual({
      count: 6,
      runs: [[1, 11]],
      step: 2,
      gaps: [],
    });
    expect(
      (
        await framesOf(written(frames(RENDER, 1, 9)), {
          'SourceFiles/Crab.Subspace.yml': 'first: 3\nlast: 6',
        })
      ).gaps,
    ).toEqual([]);
  });

  it('follow a range that was saved after it was cached', async () => {
    const root = savedOn(classic(written(frames(RENDER, 1, 8)), comp([1, 12])), {
      'SourceFiles/Crab.nk': 1,
    });
    expect((await framesIn(root)).gaps).toEqual([[9, 12]]);
    expect(readFileSync(join(root, '.omoospace/cache/scene-frames.json'), 'utf8')).toContain(
      'Crab.nk',
    );
    savedOn(put(root, comp([1, 10])), { 'SourceFiles/Crab.nk': 2 });
    expect((await framesIn(root)).gaps).toEqual([[9, 10]]);
  });
});

it('lists what is in a folder, with the size of every frame', async () => {
  const root = classic(
    'SourceFiles/Crab.hip',
    sized({ 'Contents/Renders/Crab/A.0001.exr': 3, 'Contents/Renders/Crab/A.0002.exr': 4 }),
  );
  expect((await first(root)).contents).toMatchObject([
    { path: 'Contents/Renders/Crab', bytes: 7, within: [{ bytes: 7, frames: { count: 2 } }] },
  ]);
});

it('says why a content is out of date, and which part of a folder is', async () => {
  const days = {
    'SourceFiles/Crab_v002.hip': 5,
    'Contents/Models/Crab.abc': 6,
    'Contents/Renders/Crab/v001/A.exr': 3,
    'Contents/Renders/Crab/v002/A.exr': 4,
  };
  const stale = 'older than its source Crab_v002.hip';
  expect((await first(savedOn(classic(Object.keys(days)), days))).contents).toMatchObject([
    { stale: undefined },
    { stale, within: [{ stale }, { stale: undefined }] },
  ]);
});

it('takes the stale mark of a built content from its receipt, and not from its date', async () => {
  const root = shotFilm(WAYS[0][1]);
  await runsOf(root);
  const built = expect.stringMatching(/^Made from SH010\.nk by the step frames, with node/);
  const contents = async () =>
    (await reportOf(root)).tree.children.find(({ name }) => name === 'SH010').contents;
  savedOn(root, { [SHOT]: 40_000 });
  expect(await contents()).toMatchObject([{ stale: undefined, built }]);
  savedOn(put(root, { [PLATE]: 'sea' }), { [SHOT]: 1, [PLATE]: 1 });
  expect(await contents()).toMatchObject([{ stale: `${PLATE} changed`, built }]);
});

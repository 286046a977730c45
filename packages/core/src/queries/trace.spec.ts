import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { classic, lean, put } from '../../testing';
import { readOmoospace } from '../model/omoospace';
import { locateTraced, traceIn } from './trace';
import { formatTrace } from './trace-text';

async function trace(path) {
  const located = locateTraced(path);
  const { model } = await readOmoospace(located.config.root);
  return traceIn(located, model, { newestOf: () => undefined, loadsAny: () => false });
}

/** Files under the day of January on which each was saved. */
function saved(root, days) {
  for (const [path, day] of Object.entries(days)) {
    const time = new Date(2026, 0, day, 9, 30);
    utimesSync(join(put(root, path), path), time, time);
  }
  return root;
}

const film = () =>
  saved(classic('SourceFiles/FilmA/Subspace.yml'), {
    'SourceFiles/FilmA/Heart_v001.blend': 1,
    'SourceFiles/FilmA/Heart_v002.blend': 10,
    'SourceFiles/FilmA/Heart_v002.blend1': 30,
    'SourceFiles/FilmA/Heart_Valve.zpr': 2,
    'SourceFiles/Liver.blend': 3,
    'Contents/Models/FilmA_Heart_Low.fbx': 5,
    'Contents/Models/FilmA_Heart_Valve.obj': 5,
    'Contents/Models/FilmA_Heart/Mesh_v1.fbx': 4,
    'Contents/Models/FilmA_Heart/Mesh_v2.fbx': 11,
    'Contents/Renders/FilmA_Heart.1001.exr': 12,
    'Contents/Renders/FilmA_Heart.1002.exr': 9,
    'Contents/Images/Sunset.hdr': 1,
  });

const HEART = ['SourceFiles/FilmA/Heart_v002.blend', 'SourceFiles/FilmA/Heart_v001.blend'];
const briefly = async (root, path) =>
  (await trace(join(root, path))).lineages.map(({ route, sources, contents }) => [
    route,
    sources.map((source) => source.path),
    contents.map((content) => content.path + (content.stale ? ' stale' : '')),
  ]);

it.each(['Heart_v001.blend', 'Heart_v002.blend1'])(
  'gives the contents of %s, against the newest source',
  async (name) => {
    expect(await briefly(film(), `SourceFiles/FilmA/${name}`)).toEqual([
      [
        'FilmA_Heart',
        HEART,
        [
          'Contents/Models/FilmA_Heart',
          'Contents/Models/FilmA_Heart_Low.fbx stale',
          'Contents/Renders/FilmA_Heart.1001.exr stale',
        ],
      ],
    ]);
  },
);

it.each([
  ['Models/FilmA_Heart_Low.fbx', 'FilmA_Heart', HEART, 'Models/FilmA_Heart_Low.fbx stale'],
  [
    'Models/FilmA_Heart_Valve.obj',
    'FilmA_Heart_Valve',
    ['SourceFiles/FilmA/Heart_Valve.zpr'],
    'Models/FilmA_Heart_Valve.obj',
  ],
  ['Models/FilmA_Heart/Mesh_v1.fbx', 'FilmA_Heart', HEART, 'Models/FilmA_Heart'],
  ['Renders/FilmA_Heart.1002.exr', 'FilmA_Heart', HEART, 'Renders/FilmA_Heart.1001.exr stale'],
  ['Images/Sunset.hdr', '', [], 'Images/Sunset.hdr'],
])('gives the sources of %s', async (path, route, sources, content) => {
  expect(await briefly(film(), `Contents/${path}`)).toEqual([
    [route, sources, [`Contents/${content}`]],
  ]);
});

it.each([
  ['SourceFiles/FilmA', ['FilmA_Heart', 'FilmA_Heart_Valve']],
  ['SourceFiles', ['FilmA_Heart', 'FilmA_Heart_Valve', 'Liver']],
  ['Contents/Renders', ['FilmA_Heart']],
])('traces all within %s', async (path, routes) => {
  expect((await briefly(film(), path)).map(([route]) => route)).toEqual(routes);
});

it('works in the lean layout, and prints for a person', async () => {
  const root = saved(lean(), {
    'Subspaces/短片/头骨.high.blend': 7,
    'Contents/Models/短片_头骨.glb': 6,
  });
  expect(formatTrace(await trace(join(root, 'Contents/Models/短片_头骨.glb'))).split('\n')).toEqual(
    [
      '短片_头骨',
      '  source   Subspaces/短片/头骨.high.blend  2026-01-07 09:30',
      '  content  Contents/Models/短片_头骨.glb  2026-01-06 09:30  older than its source',
      '',
    ],
  );
});

it('gives no lineage for what is neither a source nor a content', async () => {
  expect(await trace(join(film(), 'ExternalData'))).toMatchObject({ kind: 'other', lineages: [] });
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

import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { classic, lean, put } from '../../testing';
import { readOmoospace } from '../model/omoospace';
import { locateTraced, traceIn } from './trace';
import { formatTrace } from './trace-text';

/** Judging needs the scenes' links, so here every content gets the given cause. */
async function trace(path, cause) {
  const located = locateTraced(path);
  const { model } = await readOmoospace(located.config.root);
  return traceIn(located, model, async (contents) => ({
    causes: new Map(contents.map(({ entry }) => [entry, cause])),
    originOf: () => undefined,
  }));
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
    contents.map((content) => content.path),
  ]);

it.each(['Heart_v001.blend', 'Heart_v002.blend1'])('gives the contents of %s', async (name) => {
  expect(await briefly(film(), `SourceFiles/FilmA/${name}`)).toEqual([
    [
      'FilmA_Heart',
      HEART,
      [
        'Contents/Models/FilmA_Heart',
        'Contents/Models/FilmA_Heart_Low.fbx',
        'Contents/Renders/FilmA_Heart.1001.exr',
      ],
    ],
  ]);
});

it.each([
  ['Models/FilmA_Heart_Low.fbx', 'FilmA_Heart', HEART, 'Models/FilmA_Heart_Low.fbx'],
  [
    'Models/FilmA_Heart_Valve.obj',
    'FilmA_Heart_Valve',
    ['SourceFiles/FilmA/Heart_Valve.zpr'],
    'Models/FilmA_Heart_Valve.obj',
  ],
  ['Models/FilmA_Heart/Mesh_v1.fbx', 'FilmA_Heart', HEART, 'Models/FilmA_Heart'],
  ['Renders/FilmA_Heart.1002.exr', 'FilmA_Heart', HEART, 'Renders/FilmA_Heart.1001.exr'],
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
  const cause = { kind: 'source', scene: 'Subspaces/短片/头骨.high.blend' };
  expect(
    formatTrace(await trace(join(root, 'Contents/Models/短片_头骨.glb'), cause)).split('\n'),
  ).toEqual([
    '短片_头骨',
    '  source   Subspaces/短片/头骨.high.blend  2026-01-07 09:30',
    '  content  Contents/Models/短片_头骨.glb  2026-01-06 09:30  older than its source 头骨.high.blend',
    '',
  ]);
});

it('gives no lineage for what is neither a source nor a content', async () => {
  expect(await trace(join(film(), 'ExternalData'))).toMatchObject({ kind: 'other', lineages: [] });
});

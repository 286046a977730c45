import { join } from 'node:path';
import { classic, folderWith, frames, profile, put } from '@omoospace/core/testing';
import { REWRITTEN } from '@omoospace/formats/testing';
import { trace } from '@omoospace/graph';
import { nameOf, reportOf } from '../../testing/reports';
import { LinkGraph } from './link-graph';

const { usda, nk, obj, mtl } = REWRITTEN;
const SHELL = 'Contents/Images/Shell.png';
const FOG = frames('Contents/Renders/Fog.#.exr', 1, 3);

function studio() {
  const root = folderWith('nx.json', 'Other/Omoospace.yml', {
    'Other/SourceFiles/Teaser.usda': usda(['../../Film/SourceFiles/Set.usda']),
    'Other/SourceFiles/Poster.usda': usda(['Teaser.usda']),
  });
  return put(
    join(root, 'Film'),
    profile('works: [{ name: Stills, items: [Images] }, { name: Mist, items: [Renders] }]'),
    SHELL,
    FOG,
    'ExternalData/',
    {
      'SourceFiles/Crab.usda': usda([`../${SHELL}`]),
      'SourceFiles/Set.usda': usda(['Crab.usda']),
      'SourceFiles/SH010_v001.usda': usda(['Set.usda']),
      'SourceFiles/SH010_v002.usda': usda(['Set.usda']),
      'SourceFiles/SH020.usda': usda(['Moved/Shell.png']),
      'SourceFiles/Rock.obj': obj(['Rock.mtl']),
      'SourceFiles/Rock.mtl': mtl([`../${SHELL}`]),
      'SourceFiles/Bake.py': `load("../${SHELL}")`,
      'SourceFiles/A.nk': nk(['../Contents/Renders/Fog.####.exr']),
      'SourceFiles/B.nk': nk(['../Contents/Renders/Fog.%04d.exr']),
      'SourceFiles/C.nk': nk([`../${FOG[0]}`]),
      'StagedData/Farm.usda': usda(['../SourceFiles/Set.usda']),
      'References/Shell.png': { link: `../${SHELL}` },
    },
  );
}

it.each([
  [SHELL, 13],
  ['SourceFiles/Set.usda', 5],
  [FOG[0], 4],
])('gives the users of %s that trace gives, each by the same way', async (path, number) => {
  const root = studio();
  const graph = new LinkGraph((await reportOf(root)).links);
  const users = graph
    .usersOf(graph.fileAt(path))
    .map(({ file, through }) => [
      graph.pathOf(file),
      through && graph.pathOf(through.file),
      graph.scenes.get(file).unchecked === 'older',
    ]);
  const traced = (await trace(join(root, path))).usedBy.map((use) => [
    use.owner ? `${use.path} (${use.owner})` : use.path,
    use.through,
    !!use.older,
  ]);
  expect(users.sort()).toEqual(traced.sort());
  expect(users).toHaveLength(number);
});

it('has one file for a sequence, however its frames are spelt', async () => {
  const { paths } = (await reportOf(studio())).links;
  expect(paths.filter((path) => /Fog\.[#%]/.test(path))).toHaveLength(1);
});

describe('a broken scene', () => {
  const film = (crab, ...more) =>
    classic(more, {
      'SourceFiles/Crab.usda': crab,
      'SourceFiles/Set.usda': usda(['Crab.usda', 'SH010_v002.usda']),
      'SourceFiles/SH010_v001.usda': usda(['Set.usda']),
      'SourceFiles/SH010_v002.usda': usda(['Set.usda']),
      'SourceFiles/SH020.usda': usda(['Sky.usda']),
      'SourceFiles/Sky.usda': usda([]),
    });

  it.each([
    ['a missing file', usda([`../${SHELL}`])],
    [
      'one whose finding is turned off',
      usda([`../${SHELL}`]),
      profile('check: { rules: { link-missing: "off" } }'),
    ],
    ['damage', '\0\0'],
  ])('breaks all that load it, after %s', async (_, ...entries) => {
    const { links, tree } = await reportOf(film(...entries));
    const broken = links.scenes.filter((scene) => scene.broken !== undefined);
    expect(
      broken
        .map((scene) =>
          [scene.path, scene.broken].map((file) => nameOf({ path: links.paths[file] })),
        )
        .sort(),
    ).toEqual([
      ['Crab.usda', 'Crab.usda'],
      ['SH010_v002.usda', 'Set.usda'],
      ['Set.usda', 'Crab.usda'],
    ]);
    const sources = tree.children.flatMap((subspace) => subspace.sources);
    expect(sources.filter((item) => item.broken).map(nameOf)).toEqual([
      'Crab.usda',
      'SH010_v002.usda',
      'Set.usda',
    ]);
  });
});

it('has the findings of links, also on a scene’s own range', async () => {
  const root = classic({
    'SourceFiles/SH010.Subspace.yml': 'first: 1\nlast: 12',
    'SourceFiles/SH010.nk': nk(['Gone.png']),
  });
  const [{ findings }] = (await reportOf(root)).links.scenes;
  expect(findings.map(({ rule }) => rule)).toEqual(['link-missing', 'scene-timing']);
});

it('stores each link once, however many scenes reach it', async () => {
  const names = Array.from({ length: 50 }, (_, index) => `P${index}x.usda`);
  const { links } = await reportOf(
    classic(
      { 'SourceFiles/Set.usda': usda(names) },
      names.map((name) => ({
        [`SourceFiles/${name}`]: usda([]),
        [`SourceFiles/Shot${name}`]: usda(['Set.usda']),
      })),
    ),
  );
  expect(links.scenes.flatMap((scene) => scene.links)).toHaveLength(100);
});

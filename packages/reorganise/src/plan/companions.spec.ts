import { join } from 'node:path';
import { routeOf } from '@omoospace/core/queries';
import {
  classic,
  findingsOf,
  folderWith,
  frames,
  put,
  snapshot,
  under,
} from '@omoospace/core/testing';
import { adopt, collect, fix, movedIn, rename, tagged, undo } from '../../testing';

const COMPANIONS = [
  '#.braw.md5',
  '#.braw.md5.meta',
  '#.sidecar',
  '#.crypto_object.json',
  '#__fur.xgen',
  '#M01.XML',
  'Proxy/#.mp4',
  'Proxy/#_Proxy.mov',
  ...(process.platform === 'darwin' ? [] : ['._#.braw']),
];
const family = (stem) => ['#.braw', ...COMPANIONS].map((name) => name.replace('#', stem));
const movesOf = (from, to) => Object.fromEntries(from.map((path, index) => [path, to[index]]));

it('get no finding of their own, and follow a fix and its undo', async () => {
  const root = classic(tagged(under('Contents/Videos', family('wet rock'))));
  const before = snapshot(root);
  expect(await findingsOf(root)).toMatchObject([{ path: 'Contents/Videos/wet rock.braw' }]);
  await fix(root, { contents: true });
  expect(movedIn(root, 'Contents/Videos/')).toEqual(movesOf(family('wet rock'), family('WetRock')));
  await undo(root);
  expect(snapshot(root)).toEqual(before);
});

it.each([
  ['a rename', (root) => rename(root, 'Sea_Crab', 'Sea_Lobster'), family('Sea_Lobster')],
  ['a new parent', (root) => rename(root, 'Sea_Crab', 'Land_Crab'), under('Land', family('Crab'))],
  [
    'a collection',
    (root) => collect(root, 'Sea', { stripPrefix: true }),
    under('Sea', family('Crab')),
  ],
])('follow %s', async (_, change, expected) => {
  const root = classic(
    tagged(under('SourceFiles', family('Sea_Crab'))),
    'SourceFiles/Land/Subspace.yml',
  );
  expect(routeOf(join(root, 'SourceFiles/Sea_Crab__fur.xgen'))).toEqual(['Sea', 'Crab']);
  await change(root);
  expect(movedIn(root, 'SourceFiles/')).toEqual(movesOf(family('Sea_Crab'), expected));
});

it.each([
  [under('day2', family('A001')), 'Contents/Videos'],
  [under('a1', ['a1.wav', frames('a1_#.dng', 1, 3, 6)]), 'Contents/Renders'],
  [under('phone', ['IMG_0002.HEIC', 'IMG_0002.MOV', 'IMG_0002.AAE']), 'Contents/Images'],
  [under('passes', ['matte.exr', 'matte.crypto_object.json']), 'Contents/Images'],
  [under('fog', [frames('a.#.exr', 1, 3), frames('a.#.json', 1, 3)]), 'Contents/Renders'],
])('keep their places when %j is adopted', async (files, place) => {
  const root = put(join(folderWith(), 'Film'), tagged(files));
  await adopt(root, { move: true });
  expect(movedIn(root)).toEqual(movesOf(files, under(place, files)));
});

it('a converted texture follows its image', async () => {
  const names = (stem) => [`${stem}.png`, `${stem}.png.tex`, `${stem}.png.tx`];
  const root = classic(tagged(under('Contents/Images', names('wet rock'))));
  await fix(root, { contents: true });
  expect(movedIn(root, 'Contents/Images/')).toEqual(movesOf(names('wet rock'), names('WetRock')));
});

it.each([
  ['a medium of the same stem', ['a b.fbx', 'a b.png'], 2],
  ['a longer stem', ['a b.fbx', 'a b_Notes.txt'], 2],
  ['a sequence', ['A.fbx', 'A.1001.xyz', 'A.1002.xyz', 'A.1004.xyz'], 1],
  ['a sync conflict', ['A.fbx', 'A.fbx.conflict1', 'A.sync-conflict-20260911-101500.json'], 2],
])('%s is no companion', async (_, files, findings) => {
  expect(await findingsOf(classic(under('Contents/Models', files)))).toHaveLength(findings);
});

it.each(['red crab 2.blend', 'red crab_conflict-20260911-101500.blend'])(
  'fix keeps the mark of %s',
  async (name) => {
    const root = classic(under('SourceFiles', ['red crab.blend', name]));
    await fix(root);
    expect(await findingsOf(root)).toMatchObject([
      { rule: 'stray-copy', path: `SourceFiles/${name.replace('red crab', 'RedCrab')}` },
    ]);
  },
);

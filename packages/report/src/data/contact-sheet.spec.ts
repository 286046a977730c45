import { realDisk } from '@omoospace/core/disk';
import { fingerprintOf, survey } from '@omoospace/core/scan';
import { classic, frames, inSources } from '@omoospace/core/testing';
import { decode } from 'jpeg-js';
import { pngOf } from '../../testing/images';
import { reportOf } from '../../testing/reports';

const grey = (level) => pngOf(8, 8, () => [level, level, level, 255]);
const pictures = (...paths) =>
  Object.fromEntries(paths.flat().map((path, at) => [`Contents/${path}`, grey(10 * at)]));
const tilesOf = async (root) =>
  (await reportOf(root)).thumbnails.tiles.map(({ route, path }) => [
    route,
    path?.split('/').at(-1),
  ]);

it('has a tile for each shot and asset, with its steps, also for a shot with no picture', async () => {
  const root = classic(
    inSources('Crab_Model.ma', 'Crab_Shell.ma', 'Eel.ma'),
    inSources('SQ01_SH010_Fog.hip', 'SQ01_SH020.hip', 'SQ02_SH010.hip'),
    pictures(
      'Renders/Crab_Model.png',
      'Renders/Crab_Shell.png',
      'Renders/SQ01_SH010_Fog.png',
      'Images/Sky.png',
    ),
  );
  expect(await tilesOf(root)).toEqual([
    ['SQ01_SH010', 'SQ01_SH010_Fog.png'],
    ['SQ01_SH020', undefined],
    ['SQ02_SH010', undefined],
    ['Crab', 'Crab_Model.png'],
    ['Crab_Shell', 'Crab_Shell.png'],
    ['', 'Sky.png'],
  ]);
});

it('takes no texture for a render, and a subspace with a length for a shot', async () => {
  const root = classic(
    inSources('SH010.ma', 'SH020.ma'),
    { 'SourceFiles/Intro/Subspace.yml': 'frames: 9' },
    pictures('Renders/SH010.png', 'Textures/SH020_Sky.png'),
  );
  expect((await reportOf(root)).thumbnails.tiles.map(({ route, shot }) => [route, shot])).toEqual([
    ['Intro', 'unrendered'],
    ['SH010', 'rendered'],
    ['SH020', 'unrendered'],
  ]);
});

it('prefers a render to a texture or a data pass, and a picture to a placeholder', async () => {
  const root = classic(
    'SourceFiles/Crab.ma',
    pictures('Renders/Crab_Turn.png', 'Textures/Crab_Skin.png', 'Renders/Crab_Depth.png'),
    { 'Contents/Renders/Crab_Broken.png': 'x' },
  );
  expect(await tilesOf(root)).toEqual([['Crab', 'Crab_Turn.png']]);
});

it.each(['Renders/Crab_v00N.#.png', 'Renders/Crab/v00N/Beauty.#.png'])(
  'decodes only the middle written frame of the newest %s',
  async (pattern) => {
    const [second, first] = [2, 1].map((version) => pattern.replace('N', version));
    const root = classic(
      'SourceFiles/Crab.ma',
      pictures(frames(second, 1, 3), frames(first, 1, 3)),
      Object.fromEntries(frames(`Contents/${second}`, 4, 9).map((path) => [path, ''])),
    );
    const { images } = (await reportOf(root)).thumbnails;
    expect(images.map((image) => decode(Buffer.from(image, 'base64')).data[0])).toEqual([10]);
  },
);

it('leaves the cache key of check as it was', async () => {
  const root = classic('SourceFiles/Crab.ma', pictures('Renders/Crab.png'));
  const keyOf = async () => fingerprintOf(await survey(realDisk, root), '');
  const before = await keyOf();
  expect((await reportOf(root)).thumbnails.images).toHaveLength(1);
  expect(await keyOf()).toBe(before);
});

it('can be left out', async () => {
  const root = classic('SourceFiles/Crab.ma', pictures('Renders/Crab.png'));
  const { thumbnails, tree } = await reportOf(root, { thumbnails: false });
  expect([thumbnails, tree.children[0].contents[0].picture]).toEqual([undefined, undefined]);
});

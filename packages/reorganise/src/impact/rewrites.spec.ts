import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readOmoospace } from '@omoospace/core/model';
import { classic } from '@omoospace/core/testing';
import { blendOf, image, seekable, storedIn } from '@omoospace/formats/testing';
import { Excerpts, Graph } from '@omoospace/graph';
import { aged, rename, run } from '../../testing';
import { planRename } from '../plan/rename';

jest.mock('@bokuweb/zstd-wasm', () => {
  const real = jest.requireActual('@bokuweb/zstd-wasm');
  return { ...real, compress: jest.fn(real.compress), decompress: jest.fn(real.decompress) };
});

const codec = jest.requireMock('@bokuweb/zstd-wasm');

const SCENE = 'SourceFiles/Shot/Anim.blend';
const MOVED = 'SourceFiles/Film/Shot/Anim.blend';
const FRAME_BYTES = 2 ** 19;
const meshes = (count) =>
  Array.from({ length: count }, (_, index) => ['DATA', undefined, `${index}`.padEnd(2 ** 16, 'x')]);
const SKY = image('//../../Contents/Sky.png');

function filmWith(scene) {
  const markers = ['Film', 'Shot'].map((name) => `SourceFiles/${name}/Subspace.yml`);
  return aged(classic(...markers, 'Contents/Sky.png', { [SCENE]: scene }), 1, SCENE);
}

it('a rename unpacks a frame without a link once, and packs only the one with a link', async () => {
  const plain = blendOf([SKY, ['ME', 'Mesh', {}], ...meshes(100)]);
  const root = filmWith(seekable(plain, FRAME_BYTES));
  await rename(root, 'Shot', 'Film/Shot');

  const middle = plain.subarray(5 * FRAME_BYTES, 6 * FRAME_BYTES);
  expect(codec.decompress.mock.results.filter(({ value }) => middle.equals(value))).toHaveLength(1);
  expect(codec.compress).toHaveBeenCalledTimes(1);
  expect((await storedIn('blend', readFileSync(join(root, MOVED))))[0]).toMatch(
    '//../../../Contents/Sky.png',
  );
});

it('a scene that was written into after its excerpt was taken is tried as it is now', async () => {
  const [mesh] = meshes(1);
  const root = filmWith(blendOf([SKY, mesh]));
  const omoospace = await readOmoospace(root);
  const graph = await Graph.read(omoospace, { excerpts: new Excerpts() });
  const { mtime } = statSync(join(root, SCENE));
  writeFileSync(join(root, SCENE), blendOf([mesh, SKY]));
  utimesSync(join(root, SCENE), mtime, mtime);

  await run(
    planRename(omoospace, { route: 'Shot', newRoute: 'Film/Shot', readGraph: () => graph }),
  );
  expect(readFileSync(join(root, MOVED))).toEqual(
    blendOf([mesh, image('//../../../Contents/Sky.png')]),
  );
});

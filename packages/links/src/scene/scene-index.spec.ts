import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { stampOf } from './read-scene';
import { SceneIndex } from './scene-index';

jest.mock('node:os', () => ({ ...jest.requireActual('node:os'), availableParallelism: () => 2 }));

const stampAt = (root, path) => stampOf(fs.statSync(join(root, path)));

function save(root, paths) {
  const index = new SceneIndex(root);
  index.trustedBefore = Infinity;
  fs.mkdirSync(join(root, '.omoospace/cache'), { recursive: true });
  for (const path of paths)
    index.set(path, { format: 'nk', links: [{ raw: path }], stamp: stampAt(root, path) });
  index.save();
}

it('finds each scene, in whatever order they were added and are asked for', () => {
  const root = folderWith('A.nk', 'B.nk', 'C.nk');
  save(root, ['C.nk', 'A.nk']);
  save(root, ['B.nk']);
  const index = new SceneIndex(root);
  const asked = ['B.nk', 'A.nk', 'C.nk', 'C.nk'];
  expect(asked.map((path) => index.get(path, stampAt(root, path)).links[0].raw)).toEqual(asked);
  expect(index.get('AA.nk', stampAt(root, 'B.nk'))).toBeUndefined();
});

it('has a second thread vouch for the unchanged scenes of a large index, and for no other', async () => {
  const paths = Array.from({ length: 5000 }, (_, index) => `${index}.nk`);
  const root = folderWith(...paths);
  save(root, paths);
  fs.rmSync(join(root, '7.nk'));
  fs.writeFileSync(join(root, '42.nk'), 'Read {}');
  fs.utimesSync(join(root, '999.nk'), 1e6, 1e6);
  const index = new SceneIndex(root);
  expect(index.get('0.nk')).toBeUndefined();
  await once(index.recheck(), 'exit');
  expect(paths.filter((path) => index.get(path)?.links[0].raw !== path)).toEqual([
    '7.nk',
    '42.nk',
    '999.nk',
  ]);
});

import fs from 'node:fs';
import { join } from 'node:path';
import { stampOf } from '@omoospace/core/disk';
import { folderWith } from '@omoospace/core/testing';
import { SceneIndex } from './scene-index';
import { SceneList } from './scene-list';

jest.mock('node:os', () => ({ ...jest.requireActual('node:os'), availableParallelism: () => 2 }));

const stampAt = (root, path) => stampOf(fs.statSync(join(root, path)));

function save(root, paths) {
  const index = new SceneIndex(root);
  // As if the files were old enough to be trusted.
  index.openedAt = Infinity;
  for (const path of paths)
    index.set(path, { format: 'nk', links: [{ raw: path }], stamp: stampAt(root, path) });
  index.save();
}

it('finds each scene, in whatever order they were added', () => {
  const root = folderWith('A.nk', 'B.nk', 'C.nk');
  save(root, ['C.nk', 'A.nk']);
  save(root, ['B.nk']);
  const index = new SceneIndex(root);
  const asked = ['A.nk', 'AA.nk', 'B.nk', 'C.nk'];
  const { contents, holds } = index.lookUp(SceneList.of(asked));
  expect(contents.map((content) => content?.links[0].raw)).toEqual([
    'A.nk',
    undefined,
    'B.nk',
    'C.nk',
  ]);
  expect(asked.map((_, at) => holds(at, stampAt(root, 'B.nk')))).toEqual([
    false,
    false,
    true,
    false,
  ]);
});

it('has a second thread vouch for the unchanged scenes of a large index, and for no other', async () => {
  const paths = Array.from({ length: 5000 }, (_, index) => `${index}.nk`).sort();
  const root = folderWith(...paths);
  save(root, paths);
  fs.rmSync(join(root, '7.nk'));
  fs.writeFileSync(join(root, '42.nk'), 'Read {}');
  fs.utimesSync(join(root, '999.nk'), 1e6, 1e6);
  const index = new SceneIndex(root);
  const { holds } = index.lookUp(SceneList.of(paths));
  expect(holds(0)).toBe(false);
  await index.recheck().terminate();
  expect(paths.filter((_, at) => !holds(at))).toEqual(['42.nk', '7.nk', '999.nk']);
});

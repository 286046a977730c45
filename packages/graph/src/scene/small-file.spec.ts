import fs from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { loadSmallFiles } from './small-file';

afterEach(() => jest.restoreAllMocks());

it.each([
  ['a fast disk', 0],
  ['a slow disk', 3],
])('loads the small files of %s, and leaves the rest to their reader', async (_, ms) => {
  const small = Object.fromEntries([...'ABCDEFGH'].map((name) => [`${name}.nk`, `Text ${name}`]));
  const root = folderWith(small, { 'Large.nk': 'x'.repeat(2 ** 19) }, 'Folder.nk/');
  const { openSync } = fs;
  const opening = jest.spyOn(fs, 'openSync').mockImplementation((...args) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    return openSync(...args);
  });
  const names = [...Object.keys(small), 'Large.nk', 'Folder.nk', 'Gone.nk'];
  const loaded = await loadSmallFiles(
    names.map((name) => join(root, name)),
    Buffer.alloc(2 ** 20),
  );

  expect([...loaded].map(([path, { bytes, stats }]) => [path, String(bytes), stats.size])).toEqual(
    Object.entries(small).map(([name, text]) => [join(root, name), text, text.length]),
  );
  if (ms > 0) expect(opening).toHaveBeenCalledTimes(4);
});

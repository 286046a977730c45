import fc from 'fast-check';
import { classic, fingerprint, frames, put, SEEDED } from '../../testing';
import { realDisk } from '../disk/disk';
import { pathsOf } from '../model/entries';
import { readOmoospace } from '../model/omoospace';

it('a run of frames gives back the very names that are on disk', async () => {
  const runs = fc.record({
    first: fc.nat(1100),
    more: fc.integer({ min: 1, max: 5 }),
    width: fc.integer({ min: 1, max: 6 }),
    start: fc.constantFrom('', 'Fog.', '雾_'),
  });
  await fc.assert(
    fc.asyncProperty(runs, async ({ first, more, width, start }) => {
      const names = frames(`${start}#.exr`, first, first + more, width).sort();
      const root = classic(names.map((name) => `Contents/Fog/${name}`));
      const { config, model } = await readOmoospace(root, realDisk);
      const paths = model.contentEntries.filter(({ kind }) => kind !== 'folder').flatMap(pathsOf);
      expect([config.disk.list(`${root}/Contents/Fog`).files, paths.sort()]).toEqual([
        names,
        names.map((name) => `Contents/Fog/${name}`),
      ]);
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

it('the cache key tells runs apart by either end', async () => {
  const keyOf = (first, last, ...more) =>
    fingerprint(put(classic(frames('Contents/Fog/Fog.#.exr', first, last)), more));
  const keys = await Promise.all([
    keyOf(1, 5),
    keyOf(2, 6),
    keyOf(1, 6),
    keyOf(1, 5, 'Contents/Fog/Thumbs.db'),
  ]);
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 1, 2, 0]);
});

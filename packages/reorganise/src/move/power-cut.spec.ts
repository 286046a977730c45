import fs from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { warningAt } from '@omoospace/core/scan';
import {
  classic,
  expectRefusal,
  findingsOf,
  fingerprint,
  folderWith,
  inSources,
  profile,
  put,
  snapshot,
} from '@omoospace/core/testing';
import { Draft } from '@omoospace/journal';
import { exportOmoospace } from '@omoospace/packaging';
import { convert, rename, run, tagged, undo } from '../../testing';
import { planWith } from '../plan/reorganisation';

afterEach(() => jest.restoreAllMocks());

const LOG = '.omoospace/journal/0001.log';
const film = () =>
  classic(
    profile('packages: [{ name: A, version: 1, subspaces: [Sea_Crab] }]\n'),
    tagged(inSources('Sea/Crab.hip', 'Sea/Rigging/Crab.ma', 'Sea/Crab_Leg.hip', 'A.hip', 'B.hip')),
    'SourceFiles/Sea/Subspace.yml',
  );

function swap(root) {
  const draft = new Draft(realDisk, root);
  draft.move([
    { from: 'SourceFiles/A.hip', name: 'B.hip' },
    { from: 'SourceFiles/B.hip', name: 'A.hip' },
  ]);
  return run(planWith(draft, 'swap', []));
}

/** Lets a change make only so many steps. Nothing after that reaches the disk, its rollback included. */
async function cutAfter(steps, change) {
  const { writeSync } = fs;
  let left = steps;
  jest.spyOn(fs, 'writeSync').mockImplementation((file, text) => {
    if (left <= 0 || (/^[+-]$/.test(text) && --left <= 0) || text === '.')
      throw Object.assign(new Error('EIO'), { code: 'EIO' });
    return writeSync(file, text);
  });
  await change().catch(() => undefined);
  jest.restoreAllMocks();
  return left > 0;
}

it.each([
  ['a rename', (root) => rename(root, 'Sea_Crab', 'Land_Crab')],
  ['a conversion', (root) => convert(root, 'lean')],
  ['a swap', swap],
])('%s is undone wherever it stopped, however far the log lags', async (_, change) => {
  for (let steps = 1, isAll = false; !isAll; steps++) {
    for (let logged = 0; logged <= steps; logged++) {
      const root = film();
      const before = snapshot(root);
      isAll = await cutAfter(steps, () => change(root));
      const log = fs.readFileSync(join(root, LOG), 'utf8');
      put(root, { [LOG]: log.slice(0, logged).padEnd(logged % 2 ? log.length : 0, '\0') });
      await undo(root);
      expect([steps, logged, snapshot(root)]).toEqual([steps, logged, before]);
    }
  }
});

it('an undo that was cut off goes on, though its log has lost the last steps', async () => {
  const root = film();
  const before = snapshot(root);
  await rename(root, 'Sea_Crab', 'Land_Crab');
  const log = fs.readFileSync(join(root, LOG), 'utf8');
  await cutAfter(3, () => undo(root));
  await undo(put(root, { [LOG]: `${log}<` }));
  expect(snapshot(root)).toEqual(before);
});

it('while a change is cut off, check fails under another key, export refuses and queries warn', async () => {
  const root = film();
  const out = folderWith();
  await exportOmoospace(root, { out });
  const key = await fingerprint(root);
  await cutAfter(1, () => rename(root, 'Sea_Crab', 'Sea_Prawn'));

  expect(await findingsOf(root, 'change-unfinished')).toHaveLength(1);
  await expectRefusal(out, () => exportOmoospace(root, { out }), 'was cut off');
  expect(warningAt(join(root, 'SourceFiles/A.hip'))).toContain('omoospace:undo');
  // The names alone are as they were, and the key must still differ.
  fs.renameSync(join(root, 'SourceFiles/Sea/Prawn.hip'), join(root, 'SourceFiles/Sea/Crab.hip'));
  expect(await fingerprint(root)).not.toBe(key);

  await undo(root);
  expect([await fingerprint(root), warningAt(root)]).toEqual([key, undefined]);
});

it.each(['SIGINT', 'SIGTERM'])(
  '%s rolls back, and leaves the listeners as they were',
  async (name) => {
    const root = film();
    const listeners = process.listeners(name);
    const { renameSync } = fs;
    jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      renameSync(from, to);
      if (to.includes('Prawn.hip')) process.emit(name);
    });
    await expectRefusal(
      root,
      () => rename(root, 'Sea_Crab', 'Sea_Prawn'),
      'It was interrupted. All was rolled back.',
    );
    expect(process.listeners(name)).toEqual(listeners);
  },
);

// A virus scanner holds a file for a moment, and an artist's program for hours.
import fs from 'node:fs';
import { join } from 'node:path';
import { CLOSE_IT, holdOpen } from '@omoospace/core/testing/in-use';
import { rename } from '../../testing';
import { faultsIn, film, RIG, SHOT, workIn } from '../../testing/film';

afterEach(() => jest.restoreAllMocks());

const change = (root) => rename(root, 'Crab', 'Lobster', { relink: true });

describe.each([
  ['a scene that moves', { rename: 'EBUSY' }, RIG],
  ['a scene to read', { open: 'EBUSY' }, SHOT],
  ['a scene to replace', { rename: 'EPERM' }, SHOT],
])('%s', (_, calls, held) => {
  it('is waited for', async () => {
    const root = film();
    const state = holdOpen(calls, (path) => path === join(root, held), 2);
    await change(root);
    expect([state.refused, await faultsIn(root)]).toEqual([2, []]);
    expect(Object.keys(workIn(root))).toContain('SourceFiles/Lobster.blend');
  });

  it('is to be closed if it stays in use, and nothing changes', async () => {
    const root = film();
    const before = workIn(root);
    holdOpen(calls, (path) => path === join(root, held));
    await expect(change(root)).rejects.toThrow(CLOSE_IT);
    jest.restoreAllMocks();
    expect(workIn(root)).toEqual(before);
  });
});

it('keeps what is saved to the new name during the wait', async () => {
  const root = film();
  const target = join(root, 'SourceFiles/Lobster.blend');
  holdOpen({ rename: 'EBUSY' }, (path) => path === join(root, RIG), 1);
  jest.spyOn(Atomics, 'wait').mockImplementation(() => fs.writeFileSync(target, 'new work'));
  await expect(change(root)).rejects.toThrow('something is there now');
  expect(fs.readFileSync(target, 'utf8')).toBe('new work');
});

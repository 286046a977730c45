import fs from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { folderWith, LFS_POINTER, put } from '@omoospace/core/testing';
import { expectFault, planIn, run, structure, treeOf } from '../../testing';
import { planTemplateFrom } from '../template-from';

afterEach(() => jest.restoreAllMocks());

const COPIES = structure('<file name="A.hip" src="a.hip"/>', '<file name="B.hip" src="b.hip"/>');
const workspace = (...entries) =>
  folderWith({ 't.xml': COPIES, 'a.hip': 'a', 'b.hip': 'b' }, 'out/', entries);

/** Runs `act` while the second file is being copied. */
function duringTheCopy(act) {
  const { copyFileSync } = fs;
  jest.spyOn(fs, 'copyFileSync').mockImplementation((from, ...rest) => {
    copyFileSync(from, ...rest);
    if (from.endsWith('b.hip')) act();
  });
}

it('keeps a file that was saved to a name while its copy was on the way', async () => {
  const root = workspace();
  duringTheCopy(() => put(root, { 'out/B.hip': 'mine' }));
  await expect(run(planIn(root, 't.xml'))).rejects.toThrow('B.hip');
  expect(treeOf(join(root, 'out'))).toEqual({ 'B.hip': 'mine' });
});

it('writes nothing if a later copy fails', async () => {
  const root = workspace();
  duringTheCopy(() => {
    put(root, { 'out/A.hip': 'mine' });
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
  });
  await expect(run(planIn(root, 't.xml'))).rejects.toThrow('Nothing was written');
  expect(treeOf(join(root, 'out'))).toEqual({ 'A.hip': 'mine' });
});

it('sets aside the latest save of a file that it is told to replace', async () => {
  const root = workspace({ 'out/B.hip': 'old' });
  duringTheCopy(() => put(root, { 'out/B.hip': 'mine' }));
  await run(planIn(root, 't.xml', { overwrite: true }));
  expect(Object.values(treeOf(join(root, '.omoospace/replaced')))).toContain('mine');
});

it('copies no Git LFS pointer, from a template or into one', async () => {
  await expectFault(COPIES, 'git lfs pull', { files: { 'a.hip': 'a', 'b.hip': LFS_POINTER } });
  const workspaceRoot = folderWith({ 'Kit/A.blend': LFS_POINTER });
  await expect(
    planTemplateFrom(realDisk, { workspaceRoot, source: join(workspaceRoot, 'Kit') }),
  ).rejects.toThrow('A.blend is a Git LFS pointer');
});

import { execFileSync } from 'node:child_process';
import { readlinkSync } from 'node:fs';
import { join } from 'node:path';
import {
  apply,
  classic,
  findingsOf,
  folderWith,
  lean,
  put,
  snapshot,
} from '@omoospace/core/testing';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { planLink } from './link';

const plan = (root, request) => planLink(readConfig(realDisk, root), request);

it.each([
  [classic, 'ExternalData'],
  [lean, 'Contents/Packages'],
])('links a library, which git and check then pass over (%#)', async (make, imports) => {
  const root = make();
  const library = join(folderWith('My [3D] kit/bad name.fbx'), 'My [3D] kit');
  const first = plan(root, { library });
  apply(first);
  await first.finish({});

  expect(readlinkSync(join(root, imports, 'My [3D] kit'))).toBe(library);
  const git = (...args) =>
    execFileSync('git', args, { cwd: root, encoding: 'utf8', stdio: 'pipe' });
  git('init');
  expect(git('ls-files', '--others', '--exclude-standard')).toBe('.gitignore\nOmoospace.yml\n');
  expect(await findingsOf(root)).toEqual([]);
  expect(plan(root, { library })).toEqual({
    root,
    actions: [],
    notes: [expect.stringContaining('already links')],
  });
});

it.each([
  [(root) => ({ library: join(root, 'Gone') }), 'There is no folder'],
  [(root) => ({ library: join(root, '..') }), 'would be a loop'],
  [() => ({ library: folderWith(), name: 'kit' }), 'ExternalData/Kit already exists'],
  [() => ({ library: folderWith(), name: 'Old' }), 'ExternalData/Old already exists'],
  [() => ({ library: folderWith(), name: 'A/B' }), 'Choose another name'],
  [() => ({ library: folderWith(), name: '..' }), 'Choose another name'],
])('refuses case %#', (request, message) => {
  const root = classic('ExternalData/Kit/', { 'ExternalData/Old': { link: 'gone' } });
  expect(() => plan(root, request(root))).toThrow(message);
});

it.each([
  ['its name is taken meanwhile', 'Contents/Packages/Kit', 'something is there now'],
  ['its folder is a file', 'Contents/Packages', 'a part of the path is a file'],
  ['.gitignore cannot be written', '.gitignore/', 'Cannot add to .gitignore'],
])('leaves nothing where %s', async (_, obstacle, message) => {
  const root = lean();
  const planned = plan(root, { library: folderWith(), name: 'Kit' });
  const before = snapshot(put(root, obstacle));
  apply(planned);
  await expect(planned.finish({})).rejects.toThrow(message);
  expect(snapshot(root)).toEqual(before);
});

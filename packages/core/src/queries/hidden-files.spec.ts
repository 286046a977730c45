import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { classic, folderWith, put } from '../../testing';
import { hiddenFilesKey } from './hidden-files';

const MODEL = 'Contents/Models/Crab.stl';
const git = (cwd, ...words) =>
  execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...words], { cwd });

function film() {
  const root = classic('SourceFiles/.gitkeep', {
    '.nxignore': '*\n!*/\n!Omoospace.yml\n/Contents/\n',
    '.gitignore': 'Renders/\n/out/\n',
    [MODEL]: 'one',
  });
  git(root, 'init', '-q');
  git(root, 'add', '-A');
  git(root, 'commit', '-qm', 'Save');
  return root;
}

it.each([
  ['a save of the same size', true, (root) => put(root, { [MODEL]: 'two' })],
  ['a deleted file', true, (root) => fs.rmSync(join(root, MODEL))],
  ['a new source', true, (root) => put(root, 'SourceFiles/Crab.blend')],
  ['a dot file', true, (root) => put(root, 'Contents/.meta.json')],
  ['a dot folder', true, (root) => put(root, '.config/a.txt')],
  ['a render that git ignores', true, (root) => put(root, 'Contents/Renders/A.0001.exr')],
  ["a build's output", false, (root) => put(root, 'out/main.js')],
  ['litter', false, (root) => put(root, 'Contents/.DS_Store', '.omoospace/cache/links')],
  ['what Nx sees itself', false, (root) => put(root, { 'Omoospace.yml': 'name: A' })],
  ['a nested omoospace', false, (root) => put(root, 'Ad/Omoospace.yml', 'Ad/Contents/A.png')],
])('%s changes the key: %s', async (_, differs, change) => {
  const root = film();
  const before = await hiddenFilesKey(root);
  change(root);
  expect((await hiddenFilesKey(root)) !== before).toBe(differs);
});

it('sees a save that git was told to overlook, and one behind a link to a share', async () => {
  const share = folderWith({ 'Sky.hdr': 'dawn' });
  const root = put(film(), { 'Contents/Share': { link: share }, 'Contents/Loop': { link: '..' } });
  git(root, 'update-index', '--assume-unchanged', MODEL);
  const keys = [await hiddenFilesKey(root)];
  keys.push(await hiddenFilesKey(put(root, { [MODEL]: 'three' })));
  put(share, { 'Sky.hdr': 'night' });
  expect(new Set([...keys, await hiddenFilesKey(root)]).size).toBe(3);
});

it('is the same in another clone', async () => {
  const root = film();
  const clone = join(folderWith(), 'clone');
  git(root, 'clone', '-q', root, clone);
  expect(await hiddenFilesKey(clone)).toBe(await hiddenFilesKey(root));
});

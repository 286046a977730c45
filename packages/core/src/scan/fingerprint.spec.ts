import { cpSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fingerprint, folderWith, put } from '../../testing';

const PROFILE =
  'name: Film\ncheck: { extends: ../rules.yml }\nworks: [{ name: A, items: [../References/Board.pur] }]\n';

function film() {
  const top = folderWith('.git/', 'rules.yml');
  const files = [
    'SourceFiles/FilmA/Subspace.yml',
    'Contents/Models/Heart.fbx',
    'ExternalData/Kit/Package.yml',
    'References/Board.pur',
  ];
  return put(join(top, 'Film'), { 'Omoospace.yml': PROFILE }, files);
}

async function changes(change) {
  const root = film();
  const before = await fingerprint(root);
  change(root);
  return (await fingerprint(root)) !== before;
}

it.each([
  ['a new file', (root) => put(root, 'Contents/Models/bad name.fbx')],
  ['an empty folder', (root) => put(root, 'SourceFiles/bad name/')],
  [
    'a change of case',
    (root) => renameSync(join(root, 'Contents/Models'), join(root, 'Contents/models')),
  ],
  [
    'a file that becomes a folder',
    (root) => (
      rmSync(join(root, 'Contents/Models/Heart.fbx')),
      put(root, 'Contents/Models/Heart.fbx/')
    ),
  ],
  ['a broken link', (root) => put(root, { 'ExternalData/Library': { link: 'nowhere' } })],
  ['the profile', (root) => put(root, { 'Omoospace.yml': `${PROFILE}creators: [` })],
  ['a marker', (root) => put(root, { 'SourceFiles/FilmA/Subspace.yml': 'name: [' })],
  ['a manifest', (root) => put(root, { 'ExternalData/Kit/Package.yml': 'name: Kit' })],
  ['extended settings', (root) => put(root, { '../rules.yml': 'rules: { name-case: off }' })],
  ['a .gitignore above', (root) => put(root, { '../.gitignore': 'Contents/' })],
  ['an item in a folder that is not scanned', (root) => rmSync(join(root, 'References/Board.pur'))],
])('changes with %s', async (_, change) => {
  expect(await changes(change)).toBe(true);
});

it.each([
  ["a media file's bytes", (root) => put(root, { 'Contents/Models/Heart.fbx': 'new' })],
  ['times', (root) => utimesSync(join(root, 'Omoospace.yml'), 1, 1)],
  ['litter', (root) => put(root, 'Contents/.DS_Store', 'SourceFiles/backup/A.hip')],
  ['what the format leaves free', (root) => put(root, 'References/a b', 'ExternalData/Kit/a b')],
  [
    'the line ends of a checkout',
    (root) => put(root, { 'Omoospace.yml': PROFILE.replaceAll('\n', '\r\n') }),
  ],
  ['an export into a root that is the workspace', (root) => put(root, 'dist/Film/A.zip', 'tmp/')],
])('stays with %s', async (_, change) => {
  expect(await changes(change)).toBe(false);
});

it('is shared by a clone at another path', async () => {
  const root = film();
  const clone = folderWith();
  cpSync(join(root, '..'), clone, { recursive: true });
  expect(await fingerprint(join(clone, 'Film'))).toBe(await fingerprint(root));
});

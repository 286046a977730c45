import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { apply, classic, folderWith, profile } from '../../testing';
import { realDisk } from '../disk/disk';
import { readOmoospace } from '../model/omoospace';
import { readConfig } from '../scan/config';
import { planPackage } from './package';

const ORGANS = { name: 'organs', items: ['Contents/Models'], version: '1.10' };
const ENTRY =
  'packages:\n  - name: Organs\n    version: "1.10"\n    items:\n      - Contents/Models\n';

async function declare(root, request) {
  const [path] = apply(planPackage(await readOmoospace(root), request));
  return readFileSync(join(root, path));
}
const declared = (text, request = ORGANS) =>
  declare(classic(profile(text), 'Contents/Models/A.fbx'), request);

it.each([
  ['nothing', ''],
  ['comments only', '# To do\n\n'],
  [
    'comments, order, quotes and unknown keys',
    "# Head\n\nclient: { id: 007 }   # Ours\n\nname:   'A'\ncreators:\n  # First\n  - name: B\n    website:\nversion: 2023.10\n",
  ],
  [
    'a long line and a folded text',
    `description: ${'word '.repeat(40)}end\nnotes: >\n  one\n  two\nname: A\n`,
  ],
])('adds a package to a profile of %s, and changes no byte of it', async (_, text) => {
  expect(String(await declared(text))).toBe(text + ENTRY);
});

it.each([
  ['an empty key', 'packages:\nname: A\n', `${ENTRY}name: A\n`],
  ['an empty list', 'packages: []\n', ENTRY],
  ['no final line end', 'name: A', `name: A\n${ENTRY}`],
  ['a closing marker', '---\nname: A\n---\n', `---\nname: A\n${ENTRY}---\n`],
  [
    'unindented lists',
    'packages:\n- name: B # Old\n  version: 1\n',
    'packages:\n- name: B # Old\n  version: 1\n- name: Organs\n  version: "1.10"\n  items:\n  - Contents/Models\n',
  ],
])('adds a package to a profile with %s', async (_, text, expected) => {
  expect(String(await declared(text))).toBe(expected);
});

it.each([
  ['utf-8', true, 'Café'],
  ['utf-16le', true, '心脏'],
  ['utf-16be', false, 'Café'],
  ['gbk', false, '心脏模型'],
  ['windows-1252', false, 'Café'],
])('keeps %s and CRLF', async (encoding, addBOM, name) => {
  const save = (text) => iconv.encode(text.replaceAll('\n', '\r\n'), encoding, { addBOM });
  expect(await declared(save(`name: ${name}\n`))).toEqual(save(`name: ${name}\n${ENTRY}`));
});

it.each([
  ['# Film\n', `---\n${ENTRY}---\n# Film\n`],
  ['---\nbrief: A\n---\n# Film\n', `---\nbrief: A\n${ENTRY}---\n# Film\n`],
])('writes front matter into %j', async (text, expected) => {
  expect(
    String(await declare(folderWith({ 'OMOOSPACE.md': text }, 'Contents/Models/'), ORGANS)),
  ).toBe(expected);
});

it('updates only the given fields', async () => {
  const text =
    'packages:\n  - name: Organs\n    version: 1.0.0 # Shipped\n    items: [Contents/Models]\n';
  expect(String(await declared(text, { name: 'Organs', version: '1.1.0', update: true }))).toBe(
    text.replace('1.0.0', '1.1.0'),
  );
});

it.each([true, false])('writes withLinks: %s', async (withLinks) => {
  expect(String(await declared('', { ...ORGANS, withLinks }))).toBe(
    `${ENTRY}    withLinks: ${withLinks}\n`,
  );
});

it('writes items from the root with slashes, however they were typed', async () => {
  const root = classic('Contents/Models/A.fbx', { '.gitignore': '*.exr' });
  await declare(root, {
    name: 'A',
    items: [
      '.\\Contents\\Models\\',
      join(root, 'Contents/Models/A.fbx'),
      '**/*.fbx',
      'Contents/B.exr',
      'Contents/Models',
    ],
  });
  expect(readConfig(realDisk, root).profile.packages).toMatchObject([
    {
      version: '0.1.0',
      items: ['Contents/Models', 'Contents/Models/A.fbx', '**/*.fbx', 'Contents/B.exr'],
    },
  ]);
});

it('declares subspaces and works, as the omoospace spells them', async () => {
  const root = classic(profile('works: [{ name: Poster }]'), 'SourceFiles/Organs_Liver.blend');
  await declare(root, { name: 'A', subspaces: ['organs > liver'], works: ['poster'] });
  expect(readConfig(realDisk, root).profile.packages).toMatchObject([
    { items: [], subspaces: ['Organs_Liver'], works: ['Poster'] },
  ]);
});

it.each([
  ['', { name: 'A', subspaces: ['Gone'] }, 'no subspace "Gone"'],
  ['works: [{ name: Poster }]', { name: 'A', works: ['Postre'] }, 'Did you mean Poster?'],
  [ENTRY, ORGANS, 'already declared'],
  ['', { ...ORGANS, items: ['Contents/Modles'] }, 'Did you mean Contents/Models?'],
  ['', { ...ORGANS, items: ['../Other'] }, 'not inside the omoospace'],
  ['', { ...ORGANS, items: [] }, 'would be empty'],
  ['', { ...ORGANS, version: '1/2' }, 'Write it like 1.0.0'],
  ['name: [', ORGANS, 'Omoospace.yml:1:'],
  ['all: &all []\npackages: *all', ORGANS, 'Edit it by hand'],
  [
    iconv.encode('name: Café\n', 'windows-1252'),
    { ...ORGANS, description: '心脏' },
    'Save it as UTF-8',
  ],
])('refuses case %#', async (text, request, message) => {
  await expect(declared(text, request)).rejects.toThrow(message);
});

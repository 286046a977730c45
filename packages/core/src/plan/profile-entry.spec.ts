import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { apply, classic, findingsOf, folderWith, lean, profile, snapshot } from '../../testing';
import { realDisk } from '../disk/disk';
import { readConfig } from '../scan/config';
import { planCreator } from './creator';
import { planSoftware } from './software';
import { planWork } from './work';

const MODELS = ['Contents/Models/Heart.fbx', 'Contents/Models/Liver.fbx'];
const edit = (root, plan, request) => apply(plan(readConfig(realDisk, root), request));

function testEdits(make, rows) {
  it.each(rows)('%s', async (_, plan, request, before, after) => {
    const root = make(profile(before), MODELS);
    edit(root, plan, request);
    expect(readFileSync(join(root, 'Omoospace.yml'), 'utf8')).toBe(after);
    expect(await findingsOf(root)).toEqual([]);
    if (!request.remove && !request.removeItems && !request.removePlugins)
      expect(edit(root, plan, request)).toEqual([]);
  });
}

describe('in a classic profile', () =>
  testEdits(classic, [
    [
      'adds a creator to an empty file',
      planCreator,
      { name: 'Studio A', email: 'a@example.com', role: 'Owner' },
      '',
      'creators:\n  - name: Studio A\n    email: a@example.com\n    role: Owner\n',
    ],
    [
      'updates one, and keeps all else',
      planCreator,
      { name: 'studio a', role: 'no', website: '' },
      '# Top\nclient:   X # who pays\ncreators:\n- name: Studio A\n  desk: 7\n  Role: Old # since May\n  website: x\n',
      '# Top\nclient:   X # who pays\ncreators:\n- name: Studio A\n  desk: 7\n  Role: "no" # since May\n',
    ],
    [
      'removes one, and keeps the heading above it',
      planCreator,
      { name: 'B', remove: true },
      'creators:\n  - name: A\n  # Freelancers\n  - name: B\n  - name: C\n',
      'creators:\n  - name: A\n  # Freelancers\n  - name: C\n',
    ],
    [
      'removes the last one',
      planCreator,
      { name: 'A', remove: true },
      'creators:\n  - name: A\nname: X\n',
      'creators: []\nname: X\n',
    ],
    [
      'adds a software with plugins',
      planSoftware,
      { name: 'Blender', version: '4.10', plugins: ['Omoospace@0.20', 'Wrangler'] },
      'softwares:\n',
      'softwares:\n  - name: Blender\n    version: "4.10"\n    plugins:\n      - name: Omoospace\n        version: "0.20"\n      - name: Wrangler\n',
    ],
    [
      'updates and removes plugins',
      planSoftware,
      { name: 'Nuke', plugins: ['a@2'], removePlugins: ['B'] },
      'softwares:\n  - name: Nuke\n    version: 15.0\n    plugins:\n      - name: A\n        verison: 1\n      - name: B\n',
      'softwares:\n  - name: Nuke\n    version: 15.0\n    plugins:\n      - name: A\n        verison: "2"\n',
    ],
    [
      'adds a work, from either folder',
      planWork,
      { name: 'Organs', items: ['Contents/Models/Heart.fbx', 'Models\\Liver.fbx'] },
      'name: X\n',
      'name: X\nworks:\n  - name: Organs\n    items:\n      - Models/Heart.fbx\n      - Models/Liver.fbx\n',
    ],
    [
      'adds to the items under the key as it is spelt',
      planWork,
      { name: 'A', items: ['Models/Liver.fbx'] },
      'works:\n  - name: A\n    items:\n    itmes: Models/Heart.fbx # hero\n',
      'works:\n  - name: A\n    items:\n    itmes:\n      - Models/Heart.fbx # hero\n      - Models/Liver.fbx\n',
    ],
    [
      'removes an item that is gone',
      planWork,
      { name: 'A', removeItems: ['Contents/Gone'] },
      'works: [{ name: A, items: [Gone/, Models] }]\n',
      'works: [{name: A, items: [Models]}]\n',
    ],
  ]));

describe('in a lean profile', () =>
  testEdits(lean, [
    [
      'adds a maker',
      planCreator,
      { name: '007', email: 'a@example.com' },
      '',
      'makers:\n  "007":\n    email: a@example.com\n',
    ],
    [
      'writes a short form out',
      planCreator,
      { name: 'A', website: 'example.com' },
      'makers:\n  A: a@example.com # lead\n  B: b@example.com\n',
      'makers:\n  A:\n    email: a@example.com # lead\n    website: example.com\n  B: b@example.com\n',
    ],
    [
      'keeps to Chinese keys',
      planSoftware,
      { name: 'Houdini', version: '20.0', plugins: ['Labs@1'] },
      '简述: 短片\n',
      '简述: 短片\n工具列表:\n  Houdini:\n    版本: "20.0"\n    扩展列表:\n      - Labs@1\n',
    ],
    [
      'updates and removes extensions',
      planSoftware,
      { name: 'Blender', plugins: ['B@2'], removePlugins: ['A'] },
      'tools:\n  Blender:\n    extensions: [A@1, B]\n',
      'tools:\n  Blender:\n    extensions: [B@2]\n',
    ],
    [
      'adds to a work in short form',
      planWork,
      { name: 'A', items: ['Models/Liver.fbx'], description: 'Organs' },
      'works:\n  A: Models/Heart.fbx\n',
      'works:\n  A:\n    contents:\n      - Models/Heart.fbx\n      - Models/Liver.fbx\n    brief: Organs\n',
    ],
    [
      'removes a work',
      planWork,
      { name: 'A', remove: true },
      'works:\n  A: Gone\n  B: Models\n',
      'works:\n  B: Models\n',
    ],
  ]));

it.each([
  [
    'UTF-16 and CRLF',
    'Omoospace.yml',
    (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  ],
  ['Windows-1252', 'omoospace.yaml', (text) => Buffer.from(text, 'latin1')],
  ['front matter', 'OMOOSPACE.md', (text) => Buffer.from(`---\n${text}---\n# Notes\n`)],
])('keeps %s', (_, name, save) => {
  const root = folderWith({ [name]: save('brief: Café\n') });
  edit(root, planCreator, { name: 'A', role: 'Décor' });
  expect(readFileSync(join(root, name))).toEqual(
    save('brief: Café\nmakers:\n  A:\n    role: Décor\n'),
  );
});

it.each([
  [planCreator, { name: ' ' }, '', 'has no name'],
  [planCreator, { name: 'A', email: 'a b' }, '', 'no email address'],
  [
    planCreator,
    { name: 'Stduio', remove: true },
    'creators: [{ name: Studio }]',
    'Did you mean Studio?',
  ],
  [planCreator, { name: 'A' }, 'creators: [', 'Omoospace.yml:1:'],
  [planCreator, { name: 'A', remove: true }, 'creators: [{ name: &a A }]\nowner: *a', 'YAML alias'],
  [planCreator, { name: 'A', role: 'B' }, 'creators: [&a { name: A }]\nowner: *a', 'YAML alias'],
  [
    planSoftware,
    { name: 'A', removePlugins: ['Lbas'] },
    'softwares: [{ name: A, plugins: [{ name: Labs }] }]',
    'Did you mean Labs?',
  ],
  [planWork, { name: 'A', items: ['Models/Hart.fbx'] }, '', 'Did you mean Models/Heart.fbx?'],
  [planWork, { name: 'A', items: ['../../B'] }, '', 'not inside Contents'],
  [
    planWork,
    { name: 'A', removeItems: ['Modles'] },
    'works: [{ name: A, items: [Models] }]',
    'Did you mean Models?',
  ],
  [
    planWork,
    { name: 'A', remove: true },
    'works: [{ name: A }]\npackages: [{ name: P, version: 1, works: [A] }]',
    'The package P holds',
  ],
])('%p refuses %j', (plan, request, text, message) => {
  const root = classic(profile(text), MODELS);
  const before = snapshot(root);
  expect(() => edit(root, plan, request)).toThrow(message);
  expect(snapshot(root)).toEqual(before);
});

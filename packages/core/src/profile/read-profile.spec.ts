import iconv from 'iconv-lite';
import { classic, folderWith, lean, profile } from '../../testing';
import { reportingGuesses } from '../base/encoding';
import { readOmoospace } from '../model/omoospace';

const modelOf = async (root) => (await readOmoospace(root)).model;

const TEXT = `name: 007
description: Café à l’écran
creators:
  - name: Studio
    email: studio@example.com
    website:
softwares:
  - name: Houdini
    version: 20.0
    plugins:
      - name: Labs
        version: 2023.10
works:
  - name: Heart
    itmes: [Models]
`;

const PROFILE = {
  name: '007',
  description: 'Café à l’écran',
  creators: [{ name: 'Studio', email: 'studio@example.com' }],
  softwares: [
    { name: 'Houdini', version: '20.0', plugins: [{ name: 'Labs', version: '2023.10' }] },
  ],
  works: [{ name: 'Heart', items: ['Models'], contributions: [] }],
  packages: [],
  notes: [],
  ignore: [],
};

it.each([
  ['UTF-8', TEXT],
  ['UTF-8 with a mark', `\uFEFF${TEXT}`],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ...['utf-16le', 'utf-16be', 'utf-32le'].map((encoding) => [
    encoding,
    iconv.encode(TEXT, encoding, { addBOM: true }),
  ]),
  ...['utf-16le', 'utf-16be', 'windows-1252'].map((encoding) => [
    `unmarked ${encoding}`,
    iconv.encode(TEXT, encoding),
  ]),
  ['capital keys', TEXT.replace(/\w+:/g, (key) => key.toUpperCase())],
  ['loose spacing', `\n\n${TEXT.replaceAll(': ', ' :   ').replaceAll('\n', '  \n\n')}`],
  ['document markers', `---\n${TEXT}...\n`],
  ['an empty second document', `---\n${TEXT}---\n`],
  ['a DOS end-of-file mark', `${TEXT}\u001a`],
])('reads a profile in %s, and keeps the text of each scalar', async (_, saved) => {
  const model = await modelOf(classic(profile(saved), 'Contents/Models/'));
  expect(model.problems).toEqual([]);
  expect(model.profile).toEqual(PROFILE);
});

it.each([
  ['gbk', '心脏与肝脏的模型'],
  ['gbk', 'Blender 模型'],
  ['windows-1252', 'Animação'],
  ['windows-1252', 'Größe – 5 €'],
  ['windows-1250', 'Příliš žluťoučký kůň'],
  ['windows-1251', 'Модель сердца'],
  ['shift_jis', '心臓のモデル'],
])('reads %s, and says that it guessed: %s', async (encoding, name) => {
  const root = classic(profile(iconv.encode(`name: ${name}\n`, encoding)));
  const said = [];
  const model = await reportingGuesses(
    (line) => said.push(line),
    () => modelOf(root),
  );
  expect(model.profile.name).toBe(name);
  expect(said).toEqual([expect.stringContaining('Omoospace.yml was read as')]);
});

it('names the encoding as the cause for bytes that are no text', async () => {
  const { problems } = await modelOf(classic(profile(Buffer.from([1, 0, 0, 2, 0xff, 0, 3]))));
  expect(problems).toMatchObject([{ message: expect.stringContaining('Save the file as UTF-8') }]);
});

it('follows aliases and merge keys', async () => {
  const text =
    'base: &base { version: 4.20 }\nsoftwares:\n  - { <<: *base, name: &name Blender }\nname: *name\n';
  expect((await modelOf(classic(profile(text)))).profile).toMatchObject({
    name: 'Blender',
    softwares: [{ name: 'Blender', version: '4.20' }],
  });
});

describe('a lean profile', () => {
  const english = `brief: A short
notes: { Client: Museum }
makers:
  Modeller: modeller@example.com
  Studio: { email: studio@example.com, website: https://example.com }
tools:
  Houdini: 20.0
  Blender: { version: 4.2.0, extensions: [Nodes] }
works:
  One: Models/A.glb
  Two: [Models/B.glb, Models/C.glb]
  Three:
    brief: The film
    version: "1.0"
    contents: [Videos/D.mp4]
    contributions: { Director: Studio, Rigger: [Modeller, Studio] }
ignore: [Old]
`;
  const words = {
    brief: '简述',
    notes: '记录列表',
    makers: '主创列表',
    tools: '工具列表',
    works: '作品列表',
    ignore: '忽略列表',
    email: '邮箱',
    website: '网站',
    version: '版本',
    extensions: '扩展列表',
    contents: '内容列表',
    contributions: '贡献列表',
  };

  it.each([
    ['English', profile(english)],
    [
      'Chinese',
      profile(
        english.replace(/([a-z]+): ?/g, (whole, key) => whole.replace(key, words[key] ?? key)),
      ),
    ],
    ['front matter', { 'OMOOSPACE.md': `---\n${english}---\n# Notes\n\n---\nname: [\n` }],
  ])('is read whole in %s', async (_, saved) => {
    const model = await modelOf(folderWith(saved));
    expect(model.problems).toEqual([]);
    expect(model.profile).toEqual({
      description: 'A short',
      notes: [{ name: 'Client', lines: ['Museum'] }],
      creators: [
        { name: 'Modeller', email: 'modeller@example.com' },
        { name: 'Studio', email: 'studio@example.com', website: 'https://example.com' },
      ],
      softwares: [
        { name: 'Houdini', version: '20.0', plugins: [] },
        { name: 'Blender', version: '4.2.0', plugins: [{ name: 'Nodes' }] },
      ],
      works: [
        { name: 'One', items: ['Models/A.glb'], contributions: [] },
        { name: 'Two', items: ['Models/B.glb', 'Models/C.glb'], contributions: [] },
        {
          name: 'Three',
          description: 'The film',
          version: '1.0',
          items: ['Videos/D.mp4'],
          contributions: [
            { role: 'Director', creators: ['Studio'] },
            { role: 'Rigger', creators: ['Modeller', 'Studio'] },
          ],
        },
      ],
      packages: [],
      ignore: ['Old'],
    });
  });
});

it.each([
  ['classic keys', () => lean(profile('creators: []')), 'classic'],
  ['lean keys', () => classic(profile('brief: A')), 'lean'],
  ['a list of works', () => lean(profile('works: [{ name: A }]')), 'classic'],
  ['a map of works', () => classic(profile('works: { A: }')), 'lean'],
  ['SourceFiles, where keys are mixed', () => classic(profile('name: A\nnotes: B')), 'classic'],
  ['SourceFiles, where there is no key', () => classic(profile('check: {}')), 'classic'],
  ['nothing', () => folderWith('Omoospace.yml'), 'lean'],
])('detects the layout from %s', async (_, make, layout) => {
  expect((await modelOf(make())).layout.name).toBe(layout);
});

it('reads no-break spaces as indentation, and keeps them within a value', async () => {
  const text = 'creators:\n  - name: Studio A\n    role: Owner\n'.replaceAll(' ', '\u00a0');
  const { model } = await readOmoospace(classic(profile(text)));
  expect(model.profile.creators).toEqual([{ name: 'Studio\u00a0A', role: 'Owner' }]);
});

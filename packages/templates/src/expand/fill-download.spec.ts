import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serving, useEnv } from '@omoospace/core/testing';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { applied, expectFault, structure } from '../../testing';

let served: Buffer;
const server = serving((_, response) => response.end(served));
const NAME = 'A & "B" <é>';
const file = (name, more = '') => `<file name="${name}" url="${server.origin}/a" ${more}/>`;

async function got(name, body, more = '') {
  served = Buffer.from(body);
  const { root, said } = await applied(structure(file(name, more)), { name: NAME });
  return {
    bytes: readFileSync(join(root, 'out', name)),
    warnings: said.match(/^Warning.*/gm) ?? [],
  };
}

const zipOf = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));

beforeEach(() => useEnv());

it.each([
  [
    'a.txt',
    '\uFEFF%PROJECT_NAME%\r\n100% %OTHER% %PROJECT_NAME:odd%',
    `\uFEFF${NAME}\r\n100% %OTHER% %PROJECT_NAME:odd%`,
  ],
  ['a.svg', '<svg>%PROJECT_NAME:lower%</svg>', '<svg>a &amp; &quot;b&quot; &lt;é&gt;</svg>'],
  ['a.ipynb', '["%%time", "# %PROJECT_NAME%"]', '["%%time", "# A & \\"B\\" <é>"]'],
])('fills %s, and changes nothing else', async (name, body, text) => {
  expect(await got(name, body)).toEqual({ bytes: Buffer.from(text), warnings: [] });
});

it.each([
  ['utf16le', '\uFEFFCafé '],
  ['latin1', 'Die Größe für '],
] as const)('keeps %s', async (encoding, start) => {
  const { bytes } = await got('a.txt', Buffer.from(`${start}%PROJECT_NAME%`, encoding));
  expect(bytes.toString(encoding)).toBe(start + NAME);
});

it('refuses a value that the encoding cannot hold', async () => {
  served = Buffer.from('Die Größe für %PROJECT_NAME%', 'latin1');
  await expectFault(structure(file('a.txt')), 'comes as windows-1252', { name: '头骨' });
});

it('checks the sum of the download, and leaves it alone with raw', async () => {
  const sum = `sha256="${createHash('sha256').update('%PROJECT_NAME%').digest('hex')}"`;
  expect(String((await got('a.txt', '%PROJECT_NAME%', sum)).bytes)).toBe(NAME);
  expect(String((await got('a.txt', '%PROJECT_NAME%', 'raw="true"')).bytes)).toBe('%PROJECT_NAME%');
});

it('gives each round of a repeat its own number', async () => {
  served = Buffer.from('%i_1%');
  const { tree } = await applied(`<repeat count="2">${file('%i%')}</repeat>`);
  expect(tree).toEqual({ 0: '1', 1: '2' });
});

const ESCAPED = 'A &amp; &quot;B&quot; &lt;é&gt;';

it.each([
  [
    'a.docx',
    'word/header7.xml',
    '<w:p><w:r><w:t>For %PRO</w:t></w:r>\n<w:proofErr/><w:r><w:t>JECT_</w:t></w:r><w:r><w:t>NAME% &amp; co</w:t></w:r></w:p>',
    `<w:p><w:r><w:t xml:space="preserve">For ${ESCAPED}</w:t></w:r>\n<w:proofErr/><w:r><w:t xml:space="preserve"></w:t></w:r><w:r><w:t xml:space="preserve"> &amp; co</w:t></w:r></w:p>`,
  ],
  [
    'a.pptx',
    'ppt/slides/slide11.xml',
    '<a:p><a:t>%PROJECT</a:t></a:p><a:p alt="%PROJECT_NAME%"><a:t>_NAME%</a:t></a:p>',
    `<a:p><a:t>%PROJECT</a:t></a:p><a:p alt="${ESCAPED}"><a:t>_NAME%</a:t></a:p>`,
  ],
  [
    'a.xlsx',
    'xl/worksheets/sheet1.xml',
    '<c><f>"%PROJECT_NAME%"&amp;A1</f></c>',
    '<c><f>&quot;A &amp; &quot;&quot;B&quot;&quot; &lt;é&gt;&quot;&amp;A1</f></c>',
  ],
  [
    'a.odt',
    'content.xml',
    '<text:p>%PROJECT<text:span>_NAME%!</text:span></text:p>',
    `<text:p>${ESCAPED}<text:span>!</text:span></text:p>`,
  ],
])('fills the parts of %s', async (name, part, before, after) => {
  const { bytes } = await got(
    name,
    zipOf({ mimetype: 'kind', [part]: before, 'a.png': '%PROJECT_NAME%' }),
  );
  const parts = Object.entries(unzipSync(bytes)).map(([path, each]) => [path, strFromU8(each)]);
  expect(parts).toEqual([
    ['mimetype', 'kind'],
    [part, after],
    ['a.png', '%PROJECT_NAME%'],
  ]);
  expect(bytes.toString('latin1', 30, 42)).toBe('mimetypekind');
});

it.each([
  ['a.docx', zipOf({ 'word/document.xml': '<w:t>100%</w:t>' }), undefined],
  ['a.png', '\x89PNG\0 plain', undefined],
  ['a.exr', 'v/1\0%PROJECT_NAME%', undefined],
  ['a.png', '\x89PNG\0%PROJECT_NAME%', '%PROJECT_NAME% in a.png is not replaced'],
  ['a.pdf', '%PDF (%PROJECT_NAME%)', 'a.pdf is saved as it comes'],
  ['a.docx', '<html>Sign in', 'is not what its name says'],
  ['a.txt', '%PROJECT_NAME%'.padEnd(3000), 'Raise OMOOSPACE_MAX_TEMPLATE_MB'],
  ['a.xlsx', zipOf({ 'a.xml': ' '.repeat(3000) }), 'Raise OMOOSPACE_MAX_TEMPLATE_TEXT_MB'],
])('keeps the bytes of %s, case %#', async (name, body, warning) => {
  useEnv({ OMOOSPACE_MAX_TEMPLATE_MB: '0.002', OMOOSPACE_MAX_TEMPLATE_TEXT_MB: '0.002' });
  const warnings = warning ? [expect.stringContaining(warning)] : [];
  expect(await got(name, body)).toEqual({ bytes: Buffer.from(body), warnings });
});

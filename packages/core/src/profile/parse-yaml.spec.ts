import { YamlFile } from './yaml-file';

const filled = (unit) => unit.repeat(4e6 / unit.length);
const problemsOf = (text) =>
  new YamlFile({ path: 'a.yml', bytes: Buffer.from(text) }).problems.map(({ message }) => message);

afterEach(() => jest.restoreAllMocks());

it.each([
  ['nested brackets', () => '['.repeat(3e5), 'OMOOSPACE_MAX_NESTING'],
  ['nested dashes', () => '- '.repeat(3e5), 'OMOOSPACE_MAX_NESTING'],
  [
    'nested short lists',
    () => filled('- [[abcde, fghij], [klmno, pqrst]]\n'),
    'OMOOSPACE_MAX_YAML_MARKS',
  ],
  ['short comments', () => filled('# abcdef\n'), 'OMOOSPACE_MAX_YAML_MARKS'],
  ['tiny values', () => `[${filled('a,')}]`, 'OMOOSPACE_MAX_YAML_MARKS'],
  ['short values', () => `[${filled('abc, ')}]`, 'OMOOSPACE_MAX_YAML_MARKS'],
  ['short lines', () => filled('- abcd\n'), 'OMOOSPACE_MAX_YAML_MARKS'],
  ['stray brackets', () => filled(']'), 'OMOOSPACE_MAX_YAML_MARKS'],
  ['anchors with no value', () => filled('&a '), 'OMOOSPACE_MAX_YAML_MARKS'],
  ['aliased text', () => `[&a ${'a'.repeat(1e6)}${', *a'.repeat(2000)}]`, 'aliases expand'],
  ['aliased lists', () => `[&a [${'a,'.repeat(2000)}]${', *a'.repeat(2000)}]`, 'aliases expand'],
])('refuses a flood of %s', (_, make, message) => {
  expect(problemsOf(make())).toEqual([expect.stringContaining(message)]);
});

it('counts each value, sign and line end, and names the line that is over the limit', () => {
  jest.replaceProperty(process, 'env', { ...process.env, OMOOSPACE_MAX_YAML_MARKS: '30' });
  expect(problemsOf('  -   a b\n'.repeat(10))).toEqual([]);
  const file = new YamlFile({ path: 'a.yml', bytes: Buffer.from('  -   a b\n'.repeat(20)) });
  expect(file.problems).toMatchObject([
    { line: 11, column: 3, message: expect.stringContaining('over 30 values') },
  ]);
});

it('takes megabytes of paths, however many they are', () => {
  jest.replaceProperty(process, 'env', { ...process.env, OMOOSPACE_MAX_YAML_MARKS: '30' });
  expect(problemsOf(filled('  - Contents/Models/Organs/Heart_v001.fbx\n'))).toEqual([]);
});

it('takes nesting up to the limit, and a list that many works share', () => {
  expect(problemsOf(`${'['.repeat(100)}a${']'.repeat(100)}`)).toEqual([]);
  expect(problemsOf(`[&a [${'Models/Jaw.fbx,'.repeat(500)}]${', *a'.repeat(1000)}]`)).toEqual([]);
});

it('warns of a second document, and keeps it apart for an edit', () => {
  const file = new YamlFile({ path: 'a.yml', bytes: Buffer.from('name: A\n---\nworks: []\n') });
  expect([file.document.toJS(), file.source, file.after]).toEqual([
    { name: 'A' },
    'name: A\n',
    '---\nworks: []\n',
  ]);
  expect(file.problems).toMatchObject([{ line: 2, doubtful: true }]);
  expect(problemsOf('name: A\n---\n# The end\n')).toEqual([]);
});

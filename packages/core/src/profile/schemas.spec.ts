import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { CLASSIC_KEYS, LEAN_KEYS, SETTINGS_KEYS } from './keys';

const schemaOf = (name) =>
  JSON.parse(readFileSync(join(__dirname, `../../../../schemas/${name}.schema.json`), 'utf8'));
const accepts = (name, text) =>
  new Ajv({ allowUnionTypes: true, keywords: ['doNotSuggest'] }).validate(
    schemaOf(name),
    parse(text),
  );

it('offers every key that a profile is read for', () => {
  const keys = new Set([...CLASSIC_KEYS, ...Object.values(LEAN_KEYS).flat(), ...SETTINGS_KEYS]);
  expect(Object.keys(schemaOf('omoospace').properties).sort()).toEqual([...keys].sort());
});

it.each([
  ['omoospace', '', true],
  [
    'omoospace',
    'client: X\ncreators: [{ name: A, website: }]\nsoftwares: [{ name: B, version: 4.1, plugins: }]\nworks: [{ name: C, itmes: [D] }]',
    true,
  ],
  [
    'omoospace',
    'makers: { A: a@example.com }\n工具列表: { B: { 扩展列表: [C] } }\nworks: { D: E, F: { contributions: { G: [A] } } }',
    true,
  ],
  [
    'omoospace',
    'check: { rules: { name-case: off }, ignore: A }\npackages: [{ name: A, version: 1.0.0, items: [B] }]',
    true,
  ],
  ['omoospace', 'creators: [{ email: a@example.com }]', false],
  ['omoospace', '工具列表: [B]', false],
  ['omoospace', 'check: { rules: { name-cse: off } }', false],
  ['omoospace', 'check: { rules: { name-case: loud } }', false],
  ['omoospace', 'packages: [{ name: A }]', false],
  [
    'omoospace',
    'build: { a: { scenes: A, recipe: render, chunk: 2 }, b: { subspaces: [B], run: [c] } }',
    true,
  ],
  ['omoospace', 'build: { a: { scenes: A, recipe: gltf } }', false],
  ['omoospace', 'build: { a: { scenes: A, recipe: glb, too: B } }', false],
  ['subspace', '', true],
  ['subspace', 'name: 020\nstatus: wip', true],
  ['subspace', 'name: [A]', false],
  ['package', "{ name: A, version: '1.10', creators: [{ name: B }] }", true],
  ['package', 'name: A', false],
])('the %s schema, given %j, accepts it: %s', (name, text, expected) => {
  expect(accepts(name, text)).toBe(expected);
});

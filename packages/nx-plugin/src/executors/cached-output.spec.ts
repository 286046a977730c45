import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { assertRestorable } from './cached-output';

const root = folderWith('real/', { linked: { link: 'real' } });

it.each([
  ['../check.json', 'outside the workspace'],
  [join(folderWith(), 'check.json'), 'outside the workspace'],
  ['dist/[a].json', 'holds "["'],
  ['dist/Film (old)/check.json', 'holds "("'],
  ['dist/{a,b}.json', 'holds "{"'],
  ['dist/*.json', 'holds "*"'],
  ['!check.json', 'holds "!"'],
  ['dist/@studio/a|b.json', 'holds "|"'],
  ['linked/new/check.json', 'leads through a link'],
])('refuses %s', (path, message) => {
  expect(() => assertRestorable(path, root, '22.7.0')).toThrow(message);
});

it.each([
  ['dist/@studio/心 脏/check.json', '22.7.0'],
  [join(root, 'dist/check.json'), '22.7.0'],
  ['linked/check.json', '24.1.1'],
])('takes %s on Nx %s', (path, version) => {
  expect(() => assertRestorable(path, root, version)).not.toThrow();
});

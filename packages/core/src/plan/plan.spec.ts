import { folderWith } from '../../testing';
import { realDisk } from '../disk/disk';
import { assertNoConflict, create, filesOf } from './plan';

const folder = (path) => ({ kind: 'make-folder', path });

it.each([
  ['a file', ['A/B.yml'], [create('A/B.yml', '')], 'A/B.yml already exists'],
  ['a folder', ['A/'], [folder('A')], 'A already exists'],
  ['a twin in case', ['filma/'], [folder('FilmA')], 'filma already exists'],
  ['a twin in Unicode form', ['Cafe\u0301/'], [folder('Café')], 'already exists'],
  [
    'a link to nowhere',
    [{ 'A.yml': { link: 'gone' } }],
    [create('A.yml', '')],
    'A.yml already exists',
  ],
  ['a file where a parent should be', ['A'], [folder('A/B')], 'A is no folder'],
  ['a parent that links to nowhere', [{ A: { link: 'gone' } }], [folder('A/B')], 'A is no folder'],
  ['another action', [], [folder('A'), folder('a')], 'A is asked for twice'],
])('a plan conflicts with %s', (_, entries, actions, message) => {
  expect(() => assertNoConflict({ root: folderWith(entries), actions }, realDisk)).toThrow(message);
});

it('puts a .gitkeep only into folders that would be empty', () => {
  const actions = [folder('A'), folder('A/B'), folder('C'), create('C/D.yml', '')];
  expect(filesOf({ actions }).map(({ path }) => path)).toEqual(['A/B/.gitkeep', 'C/D.yml']);
});

import fs from 'node:fs';
import { join } from 'node:path';
import { classic, expectRefusal, folderWith, put, snapshot } from '@omoospace/core/testing';
import { applyChanges, recordChanges } from './apply-changes';
import { Journal } from './journal';

afterEach(() => jest.restoreAllMocks());

const writes = (root, files) =>
  Object.entries(files).map(([path, text]) => ({
    kind: 'write',
    path: join(root, path),
    after: Buffer.from(text),
  }));

it('gives each omoospace a journal of its own part, and leaves none elsewhere', async () => {
  const studio = folderWith('A/Omoospace.yml');
  const files = { 'A/Sea/a.txt': 'a', 'B/Omoospace.yml': '', 'docs/c.txt': 'c' };
  await applyChanges('template', writes(studio, files));
  expect(snapshot(studio)).toMatchObject(files);
  const pathsIn = (name) => Journal.last(join(studio, name))?.steps.map(({ path }) => path);
  expect(['A', 'B', 'docs', ''].map(pathsIn)).toEqual([
    ['Sea', 'Sea/a.txt'],
    ['Omoospace.yml'],
    undefined,
    undefined,
  ]);
});

it('takes every part back if the last one fails', () => {
  const studio = folderWith('A/Omoospace.yml', 'B/Omoospace.yml', { 'B/b.txt': 'mine' });
  const files = { 'docs/c.txt': 'c', 'A/Large.bin': 'a'.repeat(2 ** 17), 'B/b.txt': 'b' };
  return expectRefusal(
    studio,
    () => applyChanges('template', writes(studio, files)),
    'something is there now',
  );
});

it.each([
  ['a small file', 'a'],
  ['a large one', 'a'.repeat(2 ** 17)],
])('a rollback keeps %s that someone has started work in', async (_, text) => {
  const root = classic({ 'b.txt': 'mine' });
  const admit = ({ path }) => void (path === 'b.txt' && put(root, { 'a.txt': 'work' }));
  await expect(
    applyChanges('template', writes(root, { 'a.txt': text, 'b.txt': 'b' }), { admit }),
  ).rejects.toThrow('Rolling back failed too');
  expect(snapshot(root)).toMatchObject({ 'a.txt': 'work', 'b.txt': 'mine' });
});

it('keeps the bytes of a large file out of the journal', async () => {
  const root = classic();
  await applyChanges('template', writes(root, { 'Large.bin': 'a'.repeat(2 ** 17) }));
  expect(fs.statSync(join(root, 'Large.bin')).size).toBe(2 ** 17);
  expect(fs.statSync(join(root, '.omoospace/journal/0001.json')).size).toBeLessThan(200);
});

it('lets two changes at once wait for each other', async () => {
  const root = classic();
  await Promise.all(['a', 'b'].map((name) => applyChanges(name, writes(root, { [name]: name }))));
  expect([...Journal.history(root)]).toHaveLength(2);
});

it('records what another program has written', () => {
  const root = classic({ 'SourceFiles/Sea/Subspace.yml': 'a' });
  const made = new Set([join(root, 'SourceFiles/Sea')]);
  recordChanges('subspace Sea', writes(root, { 'SourceFiles/Sea/Subspace.yml': 'a' }), made);
  expect(Journal.last(root)).toMatchObject({
    command: 'subspace Sea',
    position: 2,
    isCutOff: false,
  });
});

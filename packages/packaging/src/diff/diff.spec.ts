import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { manifest, summed, zipOf } from '../../testing';
import { diffPackages } from './diff';
import { formatDiff } from './diff-text';

const entriesOf = (files) =>
  summed(manifest(), ...Object.entries(files).map(([name, text]) => ({ name, text })));
const folderOf = (entries) =>
  folderWith(Object.fromEntries(entries.map(({ name, text }) => [name, text])));
const between = (before, after) =>
  diffPackages(zipOf(entriesOf(before)), folderOf(entriesOf(after)));

it('names what was added, changed, moved and removed', async () => {
  const diff = await between(
    { 'A.fbx': 'a', 'B.fbx': 'b', 'C.fbx': 'c', 'D.fbx': 'd' },
    { 'A.fbx': 'a', 'B.fbx': 'b2', 'Old/心脏.fbx': 'c', 'E.fbx': 'e' },
  );
  expect(formatDiff(diff, dirname(diff.from.path)).split('\n')).toEqual([
    `From Package.zip (Organs 1.0.0) to ${diff.to.path} (Organs 1.0.0)`,
    '  added    E.fbx',
    '  changed  B.fbx',
    '  moved    C.fbx -> Old/心脏.fbx',
    '  removed  D.fbx',
    '1 added, 1 changed, 1 moved, 1 removed, 2 unchanged.',
    '',
  ]);
});

it.each([
  [
    'moves held frames each to its own name',
    { 'A/1.exr': 'x', 'A/2.exr': 'x' },
    { 'B/0.exr': 'x', 'B/2.exr': 'x', 'C/1.exr': 'x' },
    {
      added: ['B/0.exr'],
      moved: [
        { from: 'A/1.exr', to: 'C/1.exr' },
        { from: 'A/2.exr', to: 'B/2.exr' },
      ],
    },
  ],
  ['takes a copy for an addition', { A: 'x' }, { A: 'x', B: 'x' }, { added: ['B'], moved: [] }],
  ['pairs no empty files', { A: '' }, { B: '' }, { added: ['B'], removed: ['A'] }],
  ['sees a change of case', { a: 'x' }, { A: 'x' }, { moved: [{ from: 'a', to: 'A' }] }],
  ['sees one name in two Unicode forms', { '\u00e9': 'x' }, { 'e\u0301': 'x' }, { same: true }],
])('%s', async (_, before, after, expected) => {
  expect(await between(before, after)).toMatchObject(expected);
});

describe('a package that departs from its checksums', () => {
  const entries = entriesOf({ 'A.fbx': 'a' });
  it.each([
    ['changed', (path) => writeFileSync(path, 'b'), { changed: ['A.fbx'] }],
    ['missing', (path) => rmSync(path), { removed: ['A.fbx'] }],
    ['extra', (path) => writeFileSync(`${path}2`, 'b'), { added: ['A.fbx2'] }],
    ['changed', (path) => (rmSync(path), symlinkSync('Package.yml', path)), { changed: ['A.fbx'] }],
  ])('is compared as it is, with a file that is %s', async (kind, edit, expected) => {
    const edited = folderOf(entries);
    edit(join(edited, 'A.fbx'));
    const diff = await diffPackages(zipOf(entries), edited);
    expect(diff).toMatchObject({ ...expected, same: false, to: { differences: [{ kind }] } });
    expect(formatDiff(diff, '')).toContain('no longer matches its checksums');
  });

  it('is not the same as one with the same fault', async () => {
    const zip = zipOf(entries.map((each) => (each.text === 'a' ? { ...each, text: 'b' } : each)));
    const diff = await diffPackages(zip, zip);
    expect(diff.same).toBe(false);
    expect(formatDiff(diff, '')).not.toContain('the same');
  });
});

it('hashes a package that has no checksums, and says so', async () => {
  const bare = zipOf(manifest(), { name: 'A.fbx', text: 'a' });
  const text = formatDiff(await diffPackages(bare, zipOf(entriesOf({ 'A.fbx': 'a' }))), '');
  expect(text).toMatch(/the same 2 files\.\n.*has no SHA256SUMS/);
});

it('refuses what is no package', async () => {
  const zip = zipOf(entriesOf({}));
  await expect(diffPackages(zip, folderWith('A.fbx'))).rejects.toThrow('is no package');
  await expect(diffPackages(`${zip}x`, zip)).rejects.toThrow('does not exist');
});

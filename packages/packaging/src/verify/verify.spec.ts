import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { classic, folderWith, profile, put } from '@omoospace/core/testing';
import { manifest, summed, zipOf } from '../../testing';
import { planImport } from '../import/import-plan';
import { verifyPackages } from './verify';
import { formatVerify } from './verify-text';

const FILES = summed(
  manifest('1.9'),
  ...['A', 'B', 'C', 'D', 'Caf\u00e9'].map((name) => ({
    name: `Contents/${name}.fbx`,
    text: name,
  })),
);
const at = (folder) =>
  Object.fromEntries(FILES.map(({ name, text }) => [`${folder}/${name.normalize('NFD')}`, text]));
const imported = (...entries) => classic(at('ExternalData/Organs'), entries);
const printed = async (path, root = path) =>
  formatVerify(await verifyPackages(path), root)
    .trimEnd()
    .split('\n');

it('passes an intact package, beside litter and other data', async () => {
  const root = imported('ExternalData/Organs/Contents/.DS_Store', {
    'ExternalData/Download/SHA256SUMS': 'theirs',
    'ExternalData/Library': { link: 'gone' },
  });
  expect(await printed(root)).toEqual(['ExternalData/Organs (Organs 1.9): intact, 6 files']);
});

it('finds a package that was unzipped into one more folder', async () => {
  const root = classic(at('ExternalData/Organs/Organs-1.9'));
  expect(await verifyPackages(root)).toMatchObject([{ passed: true }]);
  put(root, { 'ExternalData/Organs/Organs-1.9/Contents/A.fbx': 'edit' });
  expect(await verifyPackages(root)).toMatchObject([{ passed: false }]);
});

it('names each file that differs', async () => {
  const root = imported();
  const contents = join(root, 'ExternalData/Organs/Contents');
  for (const name of ['B.fbx', 'D.fbx']) rmSync(join(contents, name));
  put(
    contents,
    {
      'A.fbx': 'a',
      'C.fbx': 'version https://git-lfs.github.com/spec/v1\noid sha256:0\n',
      'D.fbx': { link: 'A.fbx' },
    },
    '.notes',
  );
  expect(await printed(join(root, 'ExternalData/Organs'), root)).toEqual([
    'ExternalData/Organs (Organs 1.9): 5 differences',
    '  extra   Contents/.notes',
    '  changed Contents/A.fbx',
    '  missing Contents/B.fbx',
    '  pointer Contents/C.fbx',
    '  changed Contents/D.fbx',
    expect.stringContaining('git lfs pull'),
  ]);
});

it.each([
  ['Package.yml', '  missing Package.yml'],
  ['SHA256SUMS', expect.stringContaining('It has no SHA256SUMS')],
])('fails a package that has lost its %s', async (name, line) => {
  const root = imported();
  rmSync(join(root, 'ExternalData/Organs', name));
  expect([(await verifyPackages(root))[0].passed, (await printed(root))[1]]).toEqual([false, line]);
});

it.each([
  ['a whole ZIP', FILES, { passed: true }],
  [
    'a changed entry',
    FILES.with(1, { ...FILES[1], text: 'b' }),
    { passed: false, differences: [{ path: 'Contents/A.fbx', kind: 'changed' }] },
  ],
  [
    'a damaged entry',
    FILES.with(1, { ...FILES[1], crc: 1 }),
    { passed: false, failure: expect.stringContaining('A.fbx fails its CRC') },
  ],
])('verifies %s', async (_, entries, result) => {
  expect(await verifyPackages(zipOf(entries))).toMatchObject([result]);
});

it.each([
  ['1.10', { version: '1.10', source: 'shows/Film' }],
  ['1.9', undefined],
  ['1.2', undefined],
])('where its source declares %s, the newer version is %j', async (version, newer) => {
  const declaring = (each) => `packages: [{ name: Organs, version: ${each} }]`;
  const workspace = folderWith(
    'nx.json',
    'Series/SourceFiles/',
    'Series/Omoospace.yml',
    at('Series/ExternalData/Organs'),
    {
      'shows/Film/Omoospace.yml': declaring(version),
      'Series/StagedData/Omoospace.yml': declaring(9),
      'ignored/Omoospace.yml': declaring(9),
      '.gitignore': 'ignored/',
    },
  );
  expect(await verifyPackages(join(workspace, 'Series'))).toMatchObject([{ passed: true, newer }]);
});

it('says so where there is nothing to verify', async () => {
  expect(await printed(classic())).toEqual([
    'Nothing was verified, as no imported folder has a Package.yml.',
  ]);
});

it.each([
  [
    'a folder that is no package',
    () => [join(imported('ExternalData/Kit/A'), 'ExternalData/Kit')],
    'is no package',
  ],
  ['a mistyped path', () => [join(imported(), 'ExternalData/Organ')], 'does not exist'],
  ['a mistyped name', () => [imported(), { package: 'Organ' }], 'Did you mean Organs?'],
  [
    'imports that are not mounted',
    () => [folderWith(profile('name: A'), { ExternalData: { link: 'gone' } })],
    'Mount it',
  ],
])('does not pass %s', async (_, make, message) => {
  await expect(verifyPackages(...make())).rejects.toThrow(message);
});

describe('an unzipped archive of a whole project', () => {
  const archive = () =>
    folderWith(
      Object.fromEntries(
        summed(
          manifest('1', 'Archive'),
          { name: 'Omoospace.yml', text: 'name: Film' },
          { name: 'README.md', text: 'This is an Omoospace package.' },
          { name: 'SourceFiles/Shot.usda', text: '#usda 1.0' },
          ...FILES.map(({ name, text }) => ({ name: `ExternalData/Organs/${name}`, text })),
        ).map(({ name, text }) => [name, text]),
      ),
    );

  it('passes with its imports, also after links has left its index there', async () => {
    const root = put(archive(), '.omoospace/cache/links');
    expect(await verifyPackages(root)).toMatchObject([
      { name: 'Archive', passed: true, files: 11 },
      { name: 'Organs', passed: true },
    ]);
    expect(await verifyPackages(root, { package: 'Organs' })).toMatchObject([{ name: 'Organs' }]);
  });

  it.each([
    ['a changed file', (root) => put(root, { 'SourceFiles/Shot.usda': 'junk' })],
    ['a damaged profile', (root) => put(root, { 'Omoospace.yml': '[\0' })],
    ['an empty list of checksums', (root) => put(root, { SHA256SUMS: '' })],
    ['no checksums', (root) => rmSync(join(root, 'SHA256SUMS'))],
    ['no manifest', (root) => rmSync(join(root, 'Package.yml'))],
    ['neither', (root) => ['Package.yml', 'SHA256SUMS'].map((name) => rmSync(join(root, name)))],
  ])('fails with %s', async (_, damage) => {
    const root = archive();
    damage(root);
    const results = await verifyPackages(root);
    expect(results[0]).toMatchObject({ path: root, passed: false });
    expect(formatVerify(results, root)).toContain('no longer an archive');
  });
});

describe('a package that was imported', () => {
  const PLACE = 'ExternalData/Organs';
  const RECEIPT = '.omoospace/imports/Organs.json';
  const remove = (root, path) => rmSync(join(root, path), { recursive: true });
  const importInto = async (root, source = zipOf(FILES)) => {
    await (await planImport(readConfig(realDisk, root), source, {})).finish({});
    return root;
  };

  it.each([
    ['its folder', [PLACE], 'is gone'],
    ['all the imports', ['ExternalData'], 'is gone'],
    ['both its lists', [`${PLACE}/Package.yml`, `${PLACE}/SHA256SUMS`], 'has no Package.yml now'],
  ])('is missed without %s, until its receipt is deleted', async (_, paths, state) => {
    const root = await importInto(classic());
    for (const path of paths) remove(root, path);
    expect(await printed(root)).toEqual([
      `${PLACE} (Organs 1.9): not verified`,
      expect.stringMatching(`${state}.* delete ${RECEIPT}`),
    ]);
    expect(await verifyPackages(root, { package: 'organs' })).toMatchObject([{ passed: false }]);
    remove(root, RECEIPT);
    expect(await verifyPackages(root)).toEqual([]);
  });

  it('is missed with a damaged receipt too, and passes once it is imported again', async () => {
    const root = classic({ [RECEIPT]: '<<<<<<< HEAD' });
    expect(await verifyPackages(root)).toMatchObject([{ passed: false }]);
    expect(await verifyPackages(await importInto(root))).toMatchObject([{ passed: true }]);
  });

  it('gets the receipt that it lacks from an import of its own folder', async () => {
    const root = imported();
    await importInto(root, join(root, PLACE));
    remove(root, PLACE);
    expect(await verifyPackages(root)).toMatchObject([{ passed: false, version: '1.9' }]);
  });

  it('is verified through a link that has taken its place', async () => {
    const root = await importInto(classic());
    const far = join(folderWith(), 'Organs');
    renameSync(join(root, PLACE), far);
    put(root, { [PLACE]: { link: far } });
    expect(await verifyPackages(root)).toMatchObject([{ passed: true, files: 6 }]);
  });
});

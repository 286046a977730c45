import fs, { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import {
  classic,
  findingsOf,
  folderWith,
  lean,
  profile,
  put,
  snapshot,
} from '@omoospace/core/testing';
import { manifest, savedZip, summed, zipBytes, zipOf } from '../../testing';
import { exportOmoospace } from '../export/export';
import { verifyPackages } from '../verify/verify';
import { importPackage } from './import';
import { planImport } from './import-plan';

const JAW = { name: 'Contents/Jaw.fbx', text: 'mesh' };
const organs = (version, text = `mesh ${version}`) =>
  zipOf(summed(manifest(version), { ...JAW, text }));
const bringIn = (root, source, options = {}) =>
  importPackage(readConfig(realDisk, root), source, options);
const jawIn = (root, folder = 'ExternalData/Organs') =>
  readFileSync(join(root, folder, JAW.name), 'utf8');

async function holding(version) {
  const root = classic();
  await bringIn(root, organs(version));
  return root;
}

async function expectRefusal(root, source, message, options) {
  const before = snapshot(root);
  await expect(bringIn(root, source, options)).rejects.toMatchObject({
    name: 'OmoospaceError',
    message: expect.stringContaining(message),
  });
  expect(snapshot(root)).toEqual(before);
}

afterEach(() => jest.restoreAllMocks());

it.each([
  ['zip', classic, 'ExternalData/Organs'],
  ['dir', lean, 'Contents/Packages/Organs'],
])('brings an export in as a %s, byte for byte', async (format, make, path) => {
  const source = classic(
    profile('packages: [{ name: Organs, version: 1.10, items: [Contents] }]'),
    { 'Contents/心脏.obj': 'v 0 0 0\n'.repeat(500_000), 'Contents/A.exr': 'pixels' },
    'Contents/Empty/',
    'Contents/Nothing.txt',
  );
  const exportAs = async (kind) =>
    (await exportOmoospace(source, { out: folderWith(), format: kind }))[0].path;
  const root = make();
  expect(await bringIn(root, await exportAs(format))).toMatchObject({
    path,
    version: '1.10',
    verified: true,
  });
  expect(snapshot(join(root, path))).toEqual(snapshot(await exportAs('dir')));
  expect([await findingsOf(root), await verifyPackages(root)]).toMatchObject([
    [],
    [{ passed: true }],
  ]);
});

it('imports a package with no checksums with a note, and can then tell an edit', async () => {
  const root = classic('.git/');
  const plan = await planImport(
    readConfig(realDisk, root),
    zipOf({ name: './' }, manifest(), JAW),
    {},
  );
  expect([plan.notes[1], existsSync(join(root, 'ExternalData/Organs'))]).toEqual([
    expect.stringContaining('no SHA256SUMS'),
    false,
  ]);
  await plan.finish({});
  expect(readFileSync(join(root, '.gitattributes'), 'utf8')).toContain(
    '\n/ExternalData/** -text\n',
  );
  put(root, { [`ExternalData/Organs/${JAW.name}`]: 'edit' });
  await expectRefusal(root, organs('2.0.0'), 'Jaw.fbx is changed');
});

it('reads BSD checksums, and says that git ignores a file of the package', async () => {
  const [, , sums] = summed(manifest(), JAW);
  const source = zipOf(manifest(), JAW, {
    ...sums,
    text: sums.text.replace(/(\w+) {2}(.*)/g, 'SHA256 ($2) = $1'),
  });
  const plan = await planImport(
    readConfig(realDisk, classic('.git/', { '.gitignore': '*.fbx' })),
    source,
    {},
  );
  expect((await plan.finish({})).at(-1)).toContain(
    'Git ignores 1 file of it, such as Contents/Jaw.fbx',
  );
});

describe('over an earlier import', () => {
  it.each([
    ['1.9', '1.10'],
    ['1.0.0-rc.1', '1.0.0'],
    ['v009', 'v010'],
    ['2026-01-09', '2026-02-01'],
    ['1.0.0.9', '1.0.0.10'],
  ])('%s gives way to %s, and not the reverse', async (older, newer) => {
    const root = await holding(older);
    expect(await bringIn(root, organs(newer))).toMatchObject({
      setAside: `StagedData/Replaced/Organs-${older}`,
    });
    expect([jawIn(root), jawIn(root, `StagedData/Replaced/Organs-${older}`)]).toEqual([
      `mesh ${newer}`,
      `mesh ${older}`,
    ]);
    await expectRefusal(root, organs(older), 'would be a downgrade');
  });

  it('the same files change nothing, and other files of that version replace them', async () => {
    const root = put(await holding('1'), 'ExternalData/Organs/.DS_Store');
    const before = snapshot(root);
    expect([await bringIn(root, organs('1')), snapshot(root)]).toMatchObject([
      { unchanged: true },
      before,
    ]);
    for (const text of ['second', 'third']) await bringIn(root, organs('1', text));
    expect(
      ['ExternalData/Organs', 'StagedData/Replaced/Organs-1', 'StagedData/Replaced/Organs-1_2'].map(
        (each) => jawIn(root, each),
      ),
    ).toEqual(['third', 'mesh 1', 'second']);
  });

  const edited = (change) => async () => {
    const root = await holding('1');
    change(join(root, 'ExternalData/Organs'));
    return root;
  };
  it.each([
    ['an edit', edited((folder) => put(folder, { [JAW.name]: 'mesh 9' })), 'Jaw.fbx is changed'],
    ['an added file', edited((folder) => put(folder, 'Jaw.blend1')), 'Jaw.blend1 is extra'],
    ['a removed file', edited((folder) => rmSync(join(folder, JAW.name))), 'Jaw.fbx is missing'],
    [
      'lost checksums',
      edited((folder) => rmSync(join(folder, 'SHA256SUMS'))),
      'may have local edits',
    ],
    [
      'garbled checksums',
      edited((folder) => put(folder, { SHA256SUMS: '<<<<<<<' })),
      'cannot be compared',
    ],
    ['a later version', () => holding('3'), 'would be a downgrade'],
    ['a version with no order', () => holding('final'), 'may be a downgrade'],
    [
      'a folder that is no package',
      () => classic({ 'ExternalData/Organs/Scan.fbx': 'mine' }),
      'is no package',
    ],
    [
      'such a folder in another case',
      () => classic({ 'ExternalData/organs/Scan.fbx': 'mine' }),
      'ExternalData/organs is there',
    ],
    [
      'another package',
      () => classic({ 'ExternalData/Organs/Package.yml': manifest('1', 'Bones').text }),
      'another package, Bones',
    ],
  ])('%s stops it, and --force sets the folder aside', async (_, make, message) => {
    const root = await make();
    await expectRefusal(root, organs('2'), message);
    const old = snapshot(join(root, 'ExternalData', fs.readdirSync(join(root, 'ExternalData'))[0]));
    const { path, setAside } = await bringIn(root, organs('2'), { force: true });
    expect([jawIn(root, path), snapshot(join(root, setAside))]).toEqual(['mesh 2', old]);
  });

  it("sets a library's link aside, and leaves the library alone", async () => {
    const library = folderWith({ 'A.fbx': 'mine' });
    const root = classic({ 'ExternalData/Organs': { link: library } });
    await expectRefusal(root, organs('1'), 'a file or a link');
    await bringIn(root, organs('1'), { force: true });
    expect([snapshot(library), fs.readlinkSync(join(root, 'StagedData/Replaced/Organs'))]).toEqual([
      { 'A.fbx': 'mine' },
      library,
    ]);
  });

  it('sets it aside on another device too', async () => {
    const root = await holding('1');
    const old = snapshot(join(root, 'ExternalData/Organs'));
    const { renameSync } = fs;
    jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (from.includes('StagedData') === to.includes('StagedData')) return renameSync(from, to);
      throw Object.assign(new Error('cross-device link'), { code: 'EXDEV' });
    });
    const { setAside } = await bringIn(root, organs('2'));
    expect([snapshot(join(root, setAside)), fs.readdirSync(join(root, 'ExternalData'))]).toEqual([
      old,
      ['Organs'],
    ]);
  });

  it('a StagedData that cannot be written stops it', async () => {
    await expectRefusal(
      put(await holding('1'), 'StagedData'),
      organs('2'),
      'Cannot make the folder StagedData/Replaced',
    );
  });
});

describe('bad input', () => {
  const withEntry = (entry) => () => zipOf(manifest('2'), entry);
  const large = 'x'.repeat(3 * 2 ** 20);
  it.each([
    ['an entry that climbs out', withEntry({ name: 'Contents/../../A' }), 'climbs out'],
    ['one that climbs with backslashes', withEntry({ name: '..\\A' }), 'climbs out'],
    ['one that climbs out of litter', withEntry({ name: '__MACOSX/../../A' }), 'climbs out'],
    ['an absolute entry', withEntry({ name: '/A' }), 'an absolute path'],
    ['a drive', withEntry({ name: 'C:\\A' }), 'an absolute path'],
    ['a link entry', withEntry({ name: 'A', text: '..', mode: 0o120777 }), 'a link'],
    ['a line end in a name', withEntry({ name: 'A\nB' }), 'a control character'],
    ['two entries for one path', withEntry([JAW, JAW]), 'two entries for one path'],
    ['twins in case', withEntry([JAW, { name: 'contents/Lip.fbx' }]), 'Contents and contents'],
    [
      'twins in Unicode form',
      withEntry([{ name: 'Caf\u00e9' }, { name: 'Cafe\u0301' }]),
      'two entries',
    ],
    ['a file where a folder is', withEntry([JAW, { name: 'Contents' }]), 'two entries'],
    ['two manifests', withEntry(manifest('3')), 'two entries'],
    ['a wrong CRC', withEntry({ ...JAW, crc: 1 }), 'Jaw.fbx fails its CRC'],
    ['a wrong CRC of a large entry', withEntry({ ...JAW, text: large, crc: 1 }), 'fails its CRC'],
    [
      'an entry larger than declared',
      withEntry({ ...JAW, text: large, size: 9 }),
      'larger than the 9 bytes',
    ],
    ['a large one', withEntry({ ...JAW, text: large, size: 2 ** 21 }), 'larger than the'],
    ['a stored one', withEntry({ ...JAW, method: 0, size: 1 }), 'larger than the'],
    ['an entry shorter than declared', withEntry({ ...JAW, size: 9 }), 'shorter than'],
    ['an encrypted entry', withEntry({ ...JAW, flags: 1 }), 'is encrypted'],
    ['strong encryption', withEntry({ ...JAW, flags: 0x41 }), 'is encrypted'],
    ['LZMA', withEntry({ ...JAW, method: 14 }), 'Unpack it with an archiver'],
    ['nesting past the limit', withEntry({ name: 'A/'.repeat(101) }), 'OMOOSPACE_MAX_NESTING'],
    [
      'an LFS pointer',
      withEntry({ ...JAW, text: 'version https://git-lfs.github.com/spec/v1\noid sha256:0\n' }),
      'git lfs pull',
    ],
    [
      'a truncated archive',
      () => savedZip(zipBytes([manifest('2'), JAW]).subarray(0, -30)),
      'cut short',
    ],
    ['an empty file', () => savedZip(''), 'no ZIP'],
    [
      'a wrong checksum',
      () => zipOf(summed(manifest('2'), JAW).with(1, { ...JAW, text: 'rot' })),
      'Jaw.fbx does not match its checksum',
    ],
    ['a file that the checksums lack', () => zipOf(summed(manifest('2')), JAW), 'Jaw.fbx is extra'],
    [
      'a file that only they have',
      () => zipOf(summed(manifest('2'), JAW).toSpliced(1, 1)),
      'Jaw.fbx is missing',
    ],
    ['a garbled line in them', withEntry({ name: 'SHA256SUMS', text: '\nabc  A' }), 'on line 2'],
    [
      'checksums that are lost',
      () => zipOf({ name: 'Package.yml', text: 'name: A\nversion: 1\nformatVersion: 1' }),
      'lost its SHA256SUMS',
    ],
    ['no manifest', () => zipOf(JAW), 'is no package'],
    ['a manifest with no version', () => zipOf(manifest('')), 'has no version'],
    ['a name that climbs out', () => zipOf(manifest('1', '../A')), 'is named "../A"'],
    ['a name that is a path', () => zipOf(manifest('1', 'A/B')), 'is named "A/B"'],
    ['a later format', () => zipOf(manifest('2\nformatVersion: 2')), 'Update omoospace'],
    [
      'a link in a folder',
      () => folderWith({ 'Package.yml': manifest('2').text, A: { link: '.' } }),
      'a link',
    ],
    ['nothing', () => join(folderWith(), 'Gone.zip'), 'does not exist'],
  ])('%s is refused, even by force, and the omoospace is as it was', async (_, make, message) => {
    await expectRefusal(await holding('1'), make(), message, { force: true });
  });

  it('leaves no folder for imports where there was none', () =>
    expectRefusal(lean(), zipOf(manifest(), { ...JAW, crc: 1 }), 'CRC'));

  it('refuses too many entries', async () => {
    jest.replaceProperty(process, 'env', { ...process.env, OMOOSPACE_MAX_ZIP_ENTRIES: '2' });
    await expectRefusal(classic(), organs('1'), 'OMOOSPACE_MAX_ZIP_ENTRIES');
  });

  it('refuses what the disk has no room for, by the sizes that are declared', async () => {
    const { bavail, bsize } = fs.statfsSync(folderWith());
    const entries = Array.from(
      { length: Math.min((bavail * bsize) / 2 ** 31 + 2, 60_000) },
      (_, i) => ({ name: `A${i}`, size: 2 ** 32 - 2 }),
    );
    await expectRefusal(classic(), zipOf(manifest(), entries), 'Free some space');
  });

  it('survives a disk that fills on the way', async () => {
    const root = await holding('1');
    const source = organs('2');
    jest.spyOn(fs, 'writeFileSync').mockImplementation(() => {
      throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
    });
    await expectRefusal(root, source, 'the disk is full');
  });
});

it.each([
  ['is as it was', undefined, 'mesh 1'],
  ['was replaced', () => organs('2.0'), 'mesh 2.0'],
])('carries a plan out on a ZIP that %s since', async (_, later, text) => {
  const root = classic();
  const zip = organs('1');
  const plan = await planImport(readConfig(realDisk, root), zip, {});
  if (later) fs.copyFileSync(later(), zip);
  await plan.finish({});
  expect(jawIn(root)).toBe(text);
});

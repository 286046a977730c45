import { createHash, randomBytes } from 'node:crypto';
import {
  appendFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { withProgress } from '@omoospace/core/base';
import { classic, folderWith, profile, put, snapshot } from '@omoospace/core/testing';
import { parse } from 'yaml';
import { openPromise } from 'yauzl';
import { exportOmoospace } from './export';
import { formatExport } from './export-text';

const declaring = (fields, more = '') =>
  profile(
    `name: Film\ncreators: [{ name: Studio, role: Owner }]\n${more}\npackages:\n  - { name: Organs, version: 1.10, ${fields} }\n`,
  );
const models = (...entries) =>
  classic(declaring('items: [Contents/Models]'), 'Contents/Models/', entries);
const OWN = ['Package.yml', 'README.md', 'SHA256SUMS'];

async function unzip(path) {
  const zip = await openPromise(path);
  const entries = {};
  for await (const entry of zip.eachEntry()) {
    entries[entry.fileName] = {
      stored: entry.compressionMethod === 0,
      bytes: await buffer(await zip.openReadStreamPromise(entry)),
    };
  }
  return entries;
}

async function exported(root, options = {}) {
  const [result] = await exportOmoospace(root, { out: folderWith(), ...options });
  const entries = await unzip(result.path);
  return { ...result, entries, names: Object.keys(entries).filter((name) => !OWN.includes(name)) };
}

it('writes the items, a manifest, a README and the checksum of each', async () => {
  const mesh = randomBytes(3 * 2 ** 20 + 1);
  const { path, entries, files, bytes } = await exported(
    models(
      { 'Contents/Models/心脏.fbx': mesh, 'Contents/Models/A.PNG': 'png' },
      'Contents/Models/Empty/.gitkeep',
      'Contents/Images/B.png',
    ),
  );

  expect(path).toMatch(/[\\/]Organs-1\.10\.zip$/);
  expect([files, bytes]).toEqual([2, mesh.length + 3]);
  expect(Object.keys(entries)).toEqual([
    'Package.yml',
    'README.md',
    'Contents/Models/A.PNG',
    'Contents/Models/心脏.fbx',
    'Contents/Models/Empty/',
    'SHA256SUMS',
  ]);
  expect(entries['Contents/Models/心脏.fbx'].bytes.equals(mesh)).toBe(true);
  expect([
    entries['Contents/Models/A.PNG'].stored,
    entries['Contents/Models/心脏.fbx'].stored,
  ]).toEqual([true, false]);
  expect(parse(entries['Package.yml'].bytes.toString())).toEqual({
    name: 'Organs',
    version: '1.10',
    creators: [{ name: 'Studio', role: 'Owner' }],
    formatVersion: 1,
  });
  const sums = Object.entries(entries)
    .slice(0, 4)
    .map(([name, { bytes }]) => `${createHash('sha256').update(bytes).digest('hex')}  ${name}\n`);
  expect(entries['SHA256SUMS'].bytes.toString()).toBe(sums.join(''));
});

it('writes the same files as a folder', async () => {
  const root = models({ 'Contents/Models/A.fbx': 'mesh' }, 'Contents/Models/Empty/');
  const [{ path }] = await exportOmoospace(root, { out: folderWith(), format: 'dir' });
  const { entries } = await exported(root);
  const asFolder = Object.entries(entries).map(([name, { bytes }]) =>
    name.endsWith('/') ? [name.slice(0, -1), '/'] : [name, bytes.toString('latin1')],
  );
  expect(snapshot(path)).toEqual({
    ...Object.fromEntries(asFolder),
    Contents: '/',
    'Contents/Models': '/',
  });
});

it('gives the same bytes for the same files, whatever their times and Unicode form', async () => {
  const [first, second] = ['Café', 'Cafe\u0301'].map((name) =>
    models({ [`Contents/Models/${name}.obj`]: 'v 0 0 0\n'.repeat(9999) }),
  );
  utimesSync(join(first, 'Contents/Models/Café.obj'), 1e9, 1e9);
  expect(readFileSync((await exported(first)).path)).toEqual(
    readFileSync((await exported(second)).path),
  );
});

it('takes the markers above an item, and leaves autosaves, litter and staged data', async () => {
  const files = [
    'A/Subspace.yml',
    'A/Other.ma',
    'A/B/Subspace.yml',
    'A/B/C.blend',
    'A/B/C.blend1',
    'A/B/C.0002.mb',
    'A/B/.DS_Store',
    'A/B/backup/C_bak1.hip',
    'A/B/Cut.fcpbundle/.lock',
    'D.blend1',
  ];
  const root = classic(
    declaring('items: [SourceFiles/A/B, SourceFiles/D.blend1, "*Data"]'),
    files.map((path) => `SourceFiles/${path}`),
    'StagedData/Sim.vdb',
  );
  const { names, leftBehind } = await exported(root);
  expect(names).toEqual([
    ...[
      'A/B/C.0002.mb',
      'A/B/C.blend',
      'A/B/Cut.fcpbundle/.lock',
      'A/B/Subspace.yml',
      'A/Subspace.yml',
      'D.blend1',
    ].map((path) => `SourceFiles/${path}`),
    'ExternalData/',
  ]);
  expect(leftBehind).toEqual(['SourceFiles/A/B/C.blend1', 'SourceFiles/A/B/backup']);
});

it.each([
  ['items: ["**/*.vdb"]', ['Contents/Fog.vdb']],
  ['items: [StagedData]', ['StagedData/Sim.vdb']],
  ['items: ["StagedData/*.vdb"]', ['StagedData/Sim.vdb']],
])('packs staged data only where %s names it', async (items, names) => {
  expect(
    (await exported(classic(declaring(items), 'Contents/Fog.vdb', 'StagedData/Sim.vdb'))).names,
  ).toEqual(names);
});

it('packs works, and subspaces with the contents that came from them', async () => {
  const root = classic(
    declaring(
      'works: [Poster], subspaces: [Organs_Liver]',
      'works: [{ name: Poster, items: [Images/Poster.png] }]',
    ),
    [
      'Organs/Subspace.yml',
      'Organs/Modeling/Liver_v001.blend',
      'Organs/Heart.blend',
      'Organs_Liver.Subspace.yml',
    ].map((path) => `SourceFiles/${path}`),
    [
      'Images/Poster.png',
      'Models/Organs_Liver_Low.fbx',
      'Models/Organs_Liver_Low.fbx.meta',
      'Models/Organs_Heart.fbx.meta',
      'Models/Organs_Heart.fbx',
      'Renders/Organs_Liver.0001.exr',
      'Renders/Organs_Liver.0002.exr',
    ].map((path) => `Contents/${path}`),
  );
  expect((await exported(root)).names).toEqual([
    'Contents/Images/Poster.png',
    'Contents/Models/Organs_Liver_Low.fbx',
    'Contents/Models/Organs_Liver_Low.fbx.meta',
    'Contents/Renders/Organs_Liver.0001.exr',
    'Contents/Renders/Organs_Liver.0002.exr',
    'SourceFiles/Organs/Modeling/Liver_v001.blend',
    'SourceFiles/Organs/Subspace.yml',
    'SourceFiles/Organs_Liver.Subspace.yml',
  ]);
});

it("keeps a README among the items, and keeps the user's text plain in its own", async () => {
  const own = await exported(classic(declaring('items: [README.md]'), { 'README.md': 'Mine' }));
  expect(own.entries['README.md'].bytes.toString()).toBe('Mine');
  const written = await exported(
    classic(declaring('items: [Contents], description: "<img src=x> [a](b)"')),
  );
  expect(written.entries['README.md'].bytes.toString()).toContain('\\<img src=x\\> \\[a\\](b)');
});

it('packs a link as its target inside the omoospace, and outside it on request', async () => {
  const inside = models({
    'References/A.fbx': 'mesh',
    'Contents/Models/A.fbx': { link: '../../References/A.fbx' },
  });
  expect((await exported(inside)).entries['Contents/Models/A.fbx'].bytes.toString()).toBe('mesh');
  const outside = models({ 'Contents/Models/Nas': { link: folderWith('B.fbx') } });
  expect((await exported(outside, { followLinks: true })).names).toEqual([
    'Contents/Models/Nas/B.fbx',
  ]);
  const linkedMain = folderWith(declaring('items: [Contents/Models]'), {
    Contents: { link: folderWith('Models/C.fbx') },
  });
  expect((await exported(linkedMain)).names).toEqual(['Contents/Models/C.fbx']);
});

describe.each(['zip', 'dir'])('as a %s', (format) => {
  const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`;

  it.each([
    [
      'a missing item, though git ignores it',
      () => classic(declaring('items: [Contents/Models]'), { '.gitignore': 'Models' }),
      'does not exist',
    ],
    ['an item outside', () => classic(declaring('items: [../a]')), 'outside the omoospace'],
    [
      'a link that leads out',
      () => models({ 'Contents/Models/Nas': { link: folderWith('A') } }),
      '--followLinks',
    ],
    [
      'an item below such a link',
      () =>
        classic(declaring('items: [ExternalData/Nas/A]'), {
          'ExternalData/Nas': { link: folderWith('A') },
        }),
      '--followLinks',
    ],
    [
      'a glob over a folder that cannot be read',
      () =>
        classic(
          declaring('items: ["Contents/**/*.fbx"]'),
          'Contents/B.fbx',
          `Contents/${'A/'.repeat(101)}`,
        ),
      'cannot be read',
    ],
    [
      'folders that are twins in case',
      () => models('Contents/Models/A/B.fbx', 'Contents/Models/a/C.fbx'),
      'would overwrite',
    ],
    ['a link to nowhere', () => models({ 'Contents/Models/A': { link: 'gone' } }), 'leads nowhere'],
    ['a loop of links', () => models({ 'Contents/Models/Up': { link: '..' } }), 'back into itself'],
    [
      'an LFS pointer',
      () => models({ 'Contents/Models/A.fbx': 'mesh', 'Contents/Models/B.fbx': POINTER }),
      'git lfs pull',
    ],
    [
      'a name that would unpack as another',
      () => models('Contents/Models/A\\B.fbx'),
      'cannot carry',
    ],
    [
      "a file in the manifest's place",
      () => classic(declaring('items: [Package.yml]'), 'Package.yml'),
      "the package's own",
    ],
    [
      'a broken profile',
      () => classic(profile('packages: [{ name: ../A, version: 1 }]')),
      'Omoospace.yml:1:',
    ],
  ])('%s fails the export, and leaves nothing', async (_, make, message) => {
    const out = folderWith();
    await expect(exportOmoospace(make(), { out, format })).rejects.toThrow(message);
    expect(readdirSync(out)).toEqual([]);
  });

  it('a dry run already tells of a Git LFS pointer', async () => {
    const root = models({ 'Contents/Models/A.fbx': POINTER });
    await expect(
      exportOmoospace(root, { out: folderWith(), format, dryRun: true }),
    ).rejects.toThrow('git lfs pull');
  });

  it.each([
    ['is added to', (path) => appendFileSync(path, 'more')],
    [
      'is saved by a rename',
      (path) => renameSync(join(folderWith({ A: Buffer.alloc(2 ** 22) }), 'A'), path),
    ],
    ['is removed', (path) => rmSync(path)],
  ])('a file that %s meanwhile fails the export, and the old package stays', async (_, change) => {
    const root = models({ 'Contents/Models/A.fbx': 'old' });
    const out = folderWith();
    await exportOmoospace(root, { out, format });
    // More than one chunk, so that the last progress comes while it is open.
    put(root, { 'Contents/Models/A.fbx': Buffer.alloc(2 ** 22) });
    const before = snapshot(out);
    let namesMeanwhile;
    const onProgress = ({ doneBytes, totalBytes }) => {
      if (doneBytes < totalBytes) return;
      namesMeanwhile = readdirSync(out).sort();
      change(join(root, 'Contents/Models/A.fbx'));
    };
    await expect(exportOmoospace(root, { out, format, onProgress })).rejects.toThrow(
      /A.fbx changed while|A.fbx: it is not there/,
    );
    expect(namesMeanwhile).toEqual([
      expect.stringMatching(/^\.Organs-1\.10.*\.tmp$/),
      expect.stringMatching(/^Organs-1\.10/),
    ]);
    expect(snapshot(out)).toEqual(before);
  });

  it.each([
    ['another time', (root) => utimesSync(join(root, 'Contents/Models/A.fbx'), 1, 1), 'unchanged'],
    ['an autosave', (root) => put(root, 'Contents/Models/A.blend1'), 'unchanged'],
    [
      'other bytes of the same size',
      (root) => put(root, { 'Contents/Models/A.fbx': 'MESH' }),
      'written',
    ],
    ['one more empty folder', (root) => put(root, 'Contents/Models/More/'), 'written'],
    [
      'another description',
      (root) => put(root, declaring('items: [Contents/Models], description: B')),
      'written',
    ],
  ])('with %s, a second export says whether it wrote', async (_, change, status) => {
    const root = models({ 'Contents/Models/A.fbx': 'mesh' }, 'Contents/Models/Empty/');
    const out = folderWith();
    const [{ path }] = await exportOmoospace(root, { out, format });
    utimesSync(path, 1, 1);
    change(root);
    expect(await exportOmoospace(root, { out, format })).toMatchObject([{ status }]);
    expect(statSync(path).mtimeMs === 1000).toBe(status === 'unchanged');
  });

  it('replaces its own earlier export', async () => {
    const root = models({ 'Contents/Models/A.fbx': 'old' });
    const out = folderWith();
    await exportOmoospace(root, { out, format });
    put(root, { 'Contents/Models/A.fbx': 'new' });
    const fresh = folderWith();
    for (const each of [out, fresh]) await exportOmoospace(root, { out: each, format });
    expect(snapshot(out)).toEqual(snapshot(fresh));
  });
});

it.each([
  ['zip', "someone's file", (path) => put(path, { '': 'mine' })],
  ['dir', 'an edited file', (path) => put(path, { 'Contents/Models/A.fbx': 'edited' })],
  ['dir', 'an added file', (path) => put(path, 'Notes.txt')],
])('never replaces a %s that holds %s', async (format, _, touch) => {
  const root = models('Contents/Models/A.fbx');
  const out = folderWith();
  const [{ path }] = await exportOmoospace(root, { out, format });
  touch(path);
  const before = snapshot(out);
  await expect(exportOmoospace(root, { out, format })).rejects.toThrow('not an untouched export');
  expect(snapshot(out)).toEqual(before);
});

it('checks every package before it writes the first', async () => {
  const root = classic(
    profile(
      'packages: [{ name: A, version: 1, items: [Contents] }, { name: B, version: 1, items: [Gone] }]',
    ),
  );
  const out = folderWith();
  await expect(exportOmoospace(root, { out })).rejects.toThrow('The package B lists Gone');
  expect(readdirSync(out)).toEqual([]);
  expect(await exportOmoospace(root, { out, package: 'a' })).toMatchObject([{ name: 'A' }]);
});

it('refuses an unknown package, and a folder that it cannot or must not write into', async () => {
  const root = models();
  await expect(exportOmoospace(root, { out: folderWith(), package: 'Organ' })).rejects.toThrow(
    'Did you mean Organs?',
  );
  await expect(exportOmoospace(root, { out: join(root, 'Contents/Out') })).rejects.toThrow(
    'written into Contents',
  );
  await expect(
    exportOmoospace(root, { out: join(folderWith('File'), 'File/Out') }),
  ).rejects.toThrow('Cannot write');
});

it('writes a ZIP again whose bytes have rotted', async () => {
  const root = models({ 'Contents/Models/A.png': 'pixels' });
  const out = folderWith();
  const [{ path }] = await exportOmoospace(root, { out });
  const whole = readFileSync(path);
  writeFileSync(path, whole.toString('latin1').replace('pixels', 'pixelz'), 'latin1');
  expect(await exportOmoospace(root, { out })).toMatchObject([{ status: 'written' }]);
  expect(readFileSync(path)).toEqual(whole);
});

it('lists files and sizes in a dry run, and writes nothing', async () => {
  const root = models({ 'Contents/Models/A.abc': 'x'.repeat(2048) });
  const out = folderWith();
  expect(formatExport(await exportOmoospace(root, { out, dryRun: true }), out)).toBe(
    'Would write Organs-1.10.zip (3 files, 2.3 KiB)\n     2.0 KiB  Contents/Models/A.abc\n' +
      '        89 B  Package.yml\n       265 B  README.md\n',
  );
  expect(readdirSync(out)).toEqual([]);
});

it.each([
  [true, /\r.\[KPacking Organs: \d+% of 3.0 MiB[^\n]*\r.\[K$/],
  [false, /^$/],
])('shows progress if it is at a terminal: %s', async (isTTY, expected) => {
  const root = models({ 'Contents/Models/A.exr': Buffer.alloc(3 * 2 ** 20) });
  process.env.TERM = 'xterm';
  let shown = '';
  await withProgress({ isTTY, write: (text) => (shown += text) }, (progress) =>
    exportOmoospace(root, { out: folderWith(), ...progress }),
  );
  expect(shown).toMatch(expected);
});

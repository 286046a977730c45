// ZIPs as other programs write and read them.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { classic, folderWith, profile, snapshot } from '@omoospace/core/testing';
import iconv from 'iconv-lite';
import { manifest, summed, zipOf } from '../../testing';
import { exportOmoospace } from '../export/export';
import { importPackage } from '../import/import';

async function filesFrom(source, options = {}) {
  const root = classic();
  await importPackage(readConfig(realDisk, root), source, options);
  const entries = Object.entries(snapshot(join(root, 'ExternalData')));
  return entries.flatMap(([path, held]) =>
    held === '/' || /Package.yml|SHA256SUMS/.test(path) ? [] : path.replace('Organs/', ''),
  );
}

const encoded = (name, encoding) => zipOf(manifest(), { name: iconv.encode(name, encoding) });

it.each([
  ['模型.md', 'utf-8'],
  ['Café.md', 'utf-8'],
  ['Модель.md', 'utf-8'],
  ['模型/头骨.fbx', 'gbk'],
  ['Café.txt', 'cp437'],
  ['Müller/Größe.txt', 'cp437'],
  ['テスト.txt', 'shift_jis'],
  ['背景画像.png', 'shift_jis'],
  ['모델링.fbx', 'cp949'],
  ['Модель.fbx', 'cp866'],
])('reads %s in unmarked %s', async (name, encoding) => {
  expect(await filesFrom(encoded(name, encoding))).toEqual([name]);
});

it.each([
  ['陰謀.txt', 'gbk'],
  ['图片', 'gbk'],
  ['場景模型.fbx', 'big5'],
])('reads %s, which is too short for a guess, with --encoding=%s', async (name, encoding) => {
  expect(await filesFrom(encoded(name, encoding), { encoding })).toEqual([name]);
});

it.each([
  ['klingon', 'There is no encoding'],
  ['utf-8', 'not valid utf-8'],
])('refuses --encoding=%s for GBK', async (encoding, message) => {
  await expect(filesFrom(encoded('头骨.fbx', 'gbk'), { encoding })).rejects.toThrow(message);
});

it("takes the name from Info-ZIP's Unicode field", async () => {
  const name = iconv.encode('テスト', 'shift_jis');
  const unicode = Buffer.from('テスト');
  const extra = Buffer.concat([
    Buffer.from([0x75, 0x70, unicode.length + 5, 0, 1, 0, 0, 0, 0]),
    unicode,
  ]);
  extra.writeUInt32LE(crc32(name), 5);
  expect(await filesFrom(zipOf(manifest(), { name, extra }))).toEqual(['テスト']);
});

it.each([
  [
    'backslashes, as PowerShell writes them',
    [manifest(), { name: 'Contents\\Models\\' }, { name: 'Contents\\Models\\Jaw.fbx' }],
    ['Contents/Models/Jaw.fbx'],
  ],
  [
    "a wrapping folder and Finder's litter",
    [
      { ...manifest(), name: 'Organs/Package.yml' },
      { name: '__MACOSX/Organs/._Package.yml' },
      { name: 'Organs/.DS_Store' },
      { name: 'Organs/A.fbx' },
    ],
    ['A.fbx'],
  ],
  [
    'a wrapping folder of another name, with checksums',
    summed(manifest(), { name: 'A.fbx' }).map((entry) => ({
      ...entry,
      name: `Organs-1.0.0 (1)/${entry.name}`,
    })),
    ['A.fbx'],
  ],
  [
    'NFD names, with checksums in NFC',
    summed(manifest(), { name: 'Caf\u00e9' }).with(1, { name: Buffer.from('Cafe\u0301') }),
    ['Caf\u00e9'],
  ],
  ['NFD in both', summed(manifest(), { name: 'Cafe\u0301' }), ['Caf\u00e9']],
])('imports %s', async (_, entries, files) => {
  expect(await filesFrom(zipOf(entries))).toEqual(files);
});

const itWith = (...tools) =>
  tools.every((tool) => spawnSync(tool, ['--version']).status === 0) ? it : it.skip;

itWith('python3', 'sha256sum')("Python's zipfile and sha256sum accept an export", async () => {
  const files = {
    'Contents/心脏 1.obj': 'v 0 0 0\n'.repeat(300_000),
    'Contents/A.exr': 'pixels',
    'Contents/Nothing.txt': '',
  };
  const root = classic(
    profile('packages: [{ name: A, version: 1, items: [Contents] }]'),
    files,
    'Contents/Empty/',
  );
  const [{ path }] = await exportOmoospace(root, { out: folderWith() });
  const cwd = folderWith();
  execFileSync('python3', ['-m', 'zipfile', '-e', path, cwd]);
  expect(snapshot(join(cwd, 'Contents'))).toEqual(snapshot(join(root, 'Contents')));
  expect(
    execFileSync('sha256sum', ['--strict', '-c', 'SHA256SUMS'], { cwd, encoding: 'utf8' }).match(
      /: OK$/gm,
    ),
  ).toHaveLength(5);
});

itWith('python3').each([
  ['make_archive', "shutil.make_archive(sys.argv[1][:-4], 'zip', '.')"],
  [
    'ZIP64 entries',
    "z = zipfile.ZipFile(sys.argv[1], 'w', zipfile.ZIP_DEFLATED); zipfile.ZIP64_LIMIT = 1\nfor name in ['Package.yml', 'Contents/头骨.obj']: z.write(name)\nz.close()",
  ],
])("imports Python's %s", async (_, script) => {
  const cwd = folderWith({
    'Package.yml': manifest().text,
    'Contents/头骨.obj': 'v 0 0 0\n'.repeat(300_000),
  });
  const zip = join(folderWith(), 'A.zip');
  const root = classic();
  execFileSync('python3', ['-c', `import shutil, sys, zipfile\n${script}`, zip], { cwd });
  await importPackage(readConfig(realDisk, root), zip, {});
  expect(snapshot(join(root, 'ExternalData/Organs'))).toEqual({
    ...snapshot(cwd),
    SHA256SUMS: expect.any(String),
  });
});

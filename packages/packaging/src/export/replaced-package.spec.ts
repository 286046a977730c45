import { readFileSync } from 'node:fs';
import { realDisk } from '@omoospace/core/disk';
import { nextPackageVersion } from '@omoospace/core/names';
import { readConfig } from '@omoospace/core/scan';
import { classic, folderWith, profile, put } from '@omoospace/core/testing';
import { previewImport } from '../import/import';
import { describeImport } from '../import/import-text';
import { openerOf } from '../package/open-package';
import { verifyPackages } from '../verify/verify';
import { exportOmoospace } from './export';
import { formatExport } from './export-text';

const film = (items = 'Contents/Models', ...more) =>
  classic(
    profile(`packages: [{ name: Organs, version: 1.0.0, items: [${items}] }]`),
    { 'Contents/Models/A.png': 'a' },
    more,
  );

it.each(['zip', 'dir'])('says how a %s differs from the one that it replaces', async (format) => {
  const root = film();
  const out = folderWith('Organs-1.0.1.zip');
  const text = async () => formatExport(await exportOmoospace(root, { out, format }), out);
  expect(await text()).not.toContain('replaced');
  expect(await text()).not.toContain('replaced');
  put(root, { 'Contents/Models/A.png': 'b', 'Contents/Models/B.png': 'c' });
  expect((await text()).split('\n').slice(1)).toEqual([
    '  It replaced a different package of the same version:',
    '    added    Contents/Models/B.png',
    '    changed  Contents/Models/A.png',
    '  If that one was sent, give Organs a new version in the profile, such as 1.0.2, and export again.',
    '',
  ]);
});

it('says so in a dry run, while the earlier one is still there', async () => {
  const root = film();
  const out = folderWith();
  const [{ path }] = await exportOmoospace(root, { out });
  const sent = readFileSync(path);
  const planned = async () => formatExport(await exportOmoospace(root, { out, dryRun: true }), out);
  expect(await planned()).not.toContain('replace');
  put(root, { 'Contents/Models/A.png': 'b' });
  expect(await planned()).toMatch(/would replace a different.*\n +changed +Contents.Models.A.png/);
  expect(readFileSync(path)).toEqual(sent);
});

it.each([
  ['1.0.9', '1.0.10'],
  ['v009', 'v010'],
  ['2.0.0-rc.1', '2.0.0-rc.2'],
  ['1.2+build7', '1.3'],
  ['final', undefined],
])('follows %s with %s', (version, next) => expect(nextPackageVersion(version)).toBe(next));

it.each(['Contents/Models', 'Contents/Models, README.md'])(
  'counts the files of %s as import and verify do',
  async (items) => {
    const exported = await exportOmoospace(film(items, { 'README.md': 'Ours' }), {
      out: folderWith(),
    });
    const [{ path }] = exported;
    const imported = await previewImport(readConfig(realDisk, classic()), openerOf(path, {}), {});
    const [counted] = /3 files, \d+ B\)/.exec(describeImport(imported, '')[0]);
    expect(formatExport(exported, '')).toContain(`(${counted}`);
    expect(await verifyPackages(path)).toMatchObject([{ files: 3 }]);
  },
);

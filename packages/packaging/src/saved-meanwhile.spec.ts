// Someone saves into what an export or an import is about to replace.
import fs from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { classic, folderWith, profile, put, snapshot } from '@omoospace/core/testing';
import { manifest, summed, zipOf } from '../testing';
import { exportOmoospace } from './export/export';
import { importPackage } from './import/import';

afterEach(() => jest.restoreAllMocks());

const film = () =>
  classic(profile('packages: [{ name: Organs, version: 1, items: [Contents] }]'), {
    'Contents/Jaw.fbx': 'mesh',
  });
const during = (step, save) => ({ onProgress: (now) => now.step.startsWith(step) && save() });

/** Runs `save` just before the old folder steps aside, which is after every look at it. */
function atTheSwap(save) {
  const { renameSync } = fs;
  jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (/\.old$|Replaced/.test(to)) save();
    renameSync(from, to);
  });
}

describe('an export', () => {
  async function exportedOnce(format) {
    const root = film();
    const out = folderWith();
    await exportOmoospace(root, { out, format });
    return [put(root, { 'Contents/Jaw.fbx': 'new mesh' }), out];
  }

  it.each([
    ['zip', 'Organs-1.zip'],
    ['dir', 'Organs-1/Contents/Jaw.fbx'],
    ['dir', 'Organs-1/Notes.txt'],
  ])('as a %s keeps %s, which was saved while it packed', async (format, path) => {
    const [root, out] = await exportedOnce(format);
    const options = { out, format, ...during('Packing', () => put(out, { [path]: 'mine' })) };
    await expect(exportOmoospace(root, options)).rejects.toThrow('so it was kept');
    expect([snapshot(out)[path], fs.readdirSync(out).length]).toEqual(['mine', 1]);
  });

  it('keeps what is saved in the last instant, and says where', async () => {
    const [root, out] = await exportedOnce('dir');
    atTheSwap(() => put(out, { 'Organs-1/Notes.txt': 'mine' }));
    const [{ kept }] = await exportOmoospace(root, { out, format: 'dir' });
    expect(snapshot(kept)['Notes.txt']).toBe('mine');
    expect(snapshot(out)['Organs-1/Contents/Jaw.fbx']).toBe('new mesh');
  });
});

describe('an import', () => {
  const bringIn = (root, version, options = {}) =>
    importPackage(
      readConfig(realDisk, root),
      zipOf(summed(manifest(version), { name: 'Jaw.fbx', text: `mesh ${version}` })),
      options,
    );
  const save = (root) => () => put(root, { 'ExternalData/Organs/Jaw.fbx': 'mine' });

  it.each([
    ['the old package', true],
    ['a folder that was not there', false],
  ])('stops where someone saved into %s while it unpacked', async (_, isThere) => {
    const root = classic();
    if (isThere) await bringIn(root, '1.0.0');
    await expect(bringIn(root, '2.0.0', during('Unpacking', save(root)))).rejects.toThrow(
      'was changed during the import',
    );
    expect(snapshot(root)['ExternalData/Organs/Jaw.fbx']).toBe('mine');
  });

  it('sets aside what is saved in the last instant', async () => {
    const root = classic();
    await bringIn(root, '1.0.0');
    atTheSwap(save(root));
    const { setAside } = await bringIn(root, '2.0.0');
    expect(snapshot(join(root, setAside))['Jaw.fbx']).toBe('mine');
  });
});

// A virus scanner holds a file for a moment, and an artist's program for hours.
import { join } from 'node:path';
import { readOmoospace } from '@omoospace/core/model';
import { classic, folderWith, profile, put, snapshot } from '@omoospace/core/testing';
import { CLOSE_IT, holdOpen } from '@omoospace/core/testing/in-use';
import { manifest, summed, zipOf } from '../testing';
import { exportOmoospace } from './export/export';
import { importPackage } from './import/import';

afterEach(() => jest.restoreAllMocks());

const READ = { open: 'EBUSY' };
const RENAME = { rename: 'EPERM' };
const PACKAGES = 'packages:\n  - name: Organs\n    version: 1.0.0\n    items: [Contents]\n';

async function exporting(format) {
  const root = classic(profile(PACKAGES), { 'Contents/Heart.glb': 'first' });
  const out = folderWith();
  await exportOmoospace(root, { out, format });
  put(root, { 'Contents/Heart.glb': 'second one' });
  return { watched: out, act: () => exportOmoospace(root, { out, format }) };
}

async function importing(isUpdate) {
  const root = classic();
  const [first, second] = ['1.0.0', '1.1.0'].map((version) =>
    zipOf(summed(manifest(version), { name: 'Contents/Heart.glb', text: version })),
  );
  const take = async (zip) => importPackage((await readOmoospace(root)).config, zip, {});
  if (isUpdate) await take(first);
  return { watched: join(root, 'ExternalData'), act: () => take(second) };
}

describe.each([
  ['an item of an export', () => exporting('zip'), READ, /Heart\.glb$/],
  ['the last export, to read', () => exporting('zip'), READ, /Organs-1.0.0.zip$/],
  ['the last export, to replace', () => exporting('zip'), RENAME, /Organs-1.0.0.zip$/],
  ['a file of an exported folder', () => exporting('dir'), READ, /Organs-1.0.0.Contents/],
  ['an exported folder', () => exporting('dir'), RENAME, /Organs-1.0.0$/],
  ['the ZIP of an import', () => importing(false), READ, /Package\.zip$/],
  ['a package that was just unpacked', () => importing(false), RENAME, /\.tmp$/],
  ['a file of the old package', () => importing(true), READ, /Organs.Contents.Heart/],
  ['the old package', () => importing(true), RENAME, /Organs$/],
])('%s', (_, prepare, calls, held) => {
  it('is waited for', async () => {
    const { watched, act } = await prepare();
    const before = snapshot(watched);
    const state = holdOpen(calls, (path) => held.test(path), 3);
    await act();
    expect(state.refused).toBe(3);
    expect(snapshot(watched)).not.toEqual(before);
    expect(Object.keys(snapshot(watched)).join()).not.toContain('.omoospace-');
  });

  it('is to be closed if it stays in use, and nothing changes', async () => {
    const { watched, act } = await prepare();
    const before = snapshot(watched);
    holdOpen(calls, (path) => held.test(path));
    const { message } = await act().catch((error) => error);
    jest.restoreAllMocks();
    expect(message).toContain(CLOSE_IT);
    expect(message).not.toMatch(/untouched|--force|permissions/);
    expect(snapshot(watched)).toEqual(before);
  });
});

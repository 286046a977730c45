// A real process gets SIGKILL before each of its changes to the disk in turn.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk, temporaryBeside } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { classic, folderWith, profile, put, snapshot } from '@omoospace/core/testing';
import { isKilledAt } from '@omoospace/core/testing/kill';
import { manifest, summed, zipOf } from '../testing';
import { exportOmoospace } from './export/export';
import { importPackage } from './import/import';

const ENTRY = join(__dirname, 'index');

const organs = (version, name) =>
  zipOf(summed(manifest(version, name), { name: 'Contents/Jaw.fbx', text: version }));
const bringIn = (root, source) => importPackage(readConfig(realDisk, root), source, {});

it.each(['zip', 'dir'])('an export as a %s leaves the old one or the new one', async (format) => {
  const root = classic(
    profile(
      'packages: [{ name: A, version: 1, items: [Contents] }, { name: B, version: 1, items: [SourceFiles] }]',
    ),
  );
  const exportAs = (text, out, name = 'A') =>
    exportOmoospace(put(root, { 'Contents/A.fbx': text }), { out, format, package: name });
  const wholes = [];
  for (const text of ['old', 'newer']) {
    const out = folderWith();
    await exportAs(text, out);
    await exportAs(text, out, 'B');
    wholes.push(snapshot(out));
  }
  let step = 1;
  for (; ; step++) {
    const out = folderWith();
    await exportAs('old', out);
    put(root, { 'Contents/A.fbx': 'newer' });
    if (
      !isKilledAt(
        ENTRY,
        step,
        `await product.exportOmoospace(${JSON.stringify(root)}, ${JSON.stringify({ out, format, package: 'A' })});`,
      )
    )
      break;
    await exportAs('newer', out, 'B');
    expect(wholes).toContainEqual(snapshot(out));
  }
  expect(step).toBeGreaterThan(2);
});

it('leaves the work of a run that is still going, and what only looks like ours', async () => {
  const root = classic('ExternalData/.Organs.tmp/A', 'ExternalData/.Organs.old/A');
  put(temporaryBeside(join(root, 'ExternalData/Bones')), 'A');
  await bringIn(root, organs('1'));
  expect(readdirSync(join(root, 'ExternalData'))).toHaveLength(4);
});

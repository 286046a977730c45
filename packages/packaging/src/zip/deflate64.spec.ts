import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { classic, expectRefusal, folderWith } from '@omoospace/core/testing';
import { importPackage } from '../import/import';
import { verifyPackages } from '../verify/verify';
import { openZip } from './zip-source';

// Made with `7zz a -tzip -mm=Deflate64`. The mesh repeats itself from further back than Deflate reaches.
const FIXTURE = join(__dirname, '../../testing/deflate64.zip');
const VERTICES = Array.from({ length: 40 }, (_, i) => `v ${i * 7919} ${i ** 3}\n`).join('');
const MESH = VERTICES + '#'.repeat(40_000) + VERTICES + '\n'.repeat(1_200_000);

const importInto = (root, zip) => importPackage(readConfig(realDisk, root), zip, {});

it('imports and verifies it', async () => {
  const root = classic();
  await importInto(root, FIXTURE);
  expect(readFileSync(join(root, 'ExternalData/Organs/Heart.obj'), 'utf8')).toBe(MESH);
  expect(await verifyPackages(FIXTURE)).toMatchObject([{ passed: true, files: 2 }]);
});

it.each([
  ['a wrong CRC', 16, 'fails its CRC'],
  ['data that is cut short', 20, 'cannot be unpacked'],
  ['more bytes than it declares', 24, 'cannot be unpacked'],
])('refuses %s', (_, field, message) => {
  const bytes = readFileSync(FIXTURE);
  for (const header of [bytes.indexOf('Heart.obj') - 32, bytes.lastIndexOf('Heart.obj') - 46])
    bytes.writeUInt32LE(100, header + field);
  const root = classic();
  const zip = join(folderWith({ 'a.zip': bytes }), 'a.zip');
  return expectRefusal(root, () => importInto(root, zip), `Heart.obj ${message}`);
});

it('lets a reader stop early, and read again', async () => {
  const zip = await openZip(FIXTURE);
  const mesh = zip.entries.find(({ path }) => path === 'Heart.obj');
  for (let round = 0; round < 5; round++) {
    const chunks = mesh.read();
    expect((await chunks.next()).value.toString()).toContain(VERTICES);
    await chunks.return();
  }
  zip.close();
});

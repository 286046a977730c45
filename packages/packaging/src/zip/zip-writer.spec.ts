import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, inflateRawSync } from 'node:zlib';
import { folderWith } from '@omoospace/core/testing';
import { centralHeader, endRecords, localHeader } from './zip-records';
import { ZipWriter } from './zip-writer';

const python = (code, path) =>
  execFileSync(
    'python3',
    ['-c', `import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); ${code}`, path],
    {
      encoding: 'utf8',
    },
  ).trim();

async function* inTwo(bytes) {
  yield* [bytes.subarray(0, 9), bytes.subarray(9)];
}

it('can be read front to back from its local headers, as streaming readers do', async () => {
  const path = join(folderWith(), 'a.zip');
  const noise = randomBytes(3e6);
  const text = Buffer.from('v 0 0 0\n'.repeat(4e5));
  const files = {
    '心.exr': noise,
    'a.obj': text,
    'b.png': noise.subarray(0, 99),
    'c.txt': text.subarray(0, 999),
  };
  const writer = new ZipWriter(path);
  for (const [name, bytes] of Object.entries(files))
    await writer.addFile(
      { path: name, size: bytes.length },
      bytes.length > 1e6 ? inTwo(bytes) : bytes,
    );
  await writer.finish();

  const zip = readFileSync(path);
  let at = 0;
  for (const [name, bytes] of Object.entries(files)) {
    const start = at + 30 + zip.readUInt16LE(at + 26);
    const packed = zip.subarray(start, start + zip.readUInt32LE(at + 18));
    expect({
      name: zip.toString('utf8', at + 30, start),
      hasDescriptor: zip.readUInt16LE(at + 6) & 8,
      crc: zip.readUInt32LE(at + 14),
      isSame: bytes.equals(zip.readUInt16LE(at + 8) ? inflateRawSync(packed) : packed),
    }).toEqual({ name, hasDescriptor: 0, crc: crc32(bytes), isSame: true });
    at = start + packed.length;
  }
  expect(python('print(z.testzip(), len(z.namelist()))', path)).toBe('None 4');
});

it('holds more than 65,535 entries', async () => {
  const path = join(folderWith(), 'a.zip');
  const writer = new ZipWriter(path);
  for (let index = 0; index < 65_540; index++) await writer.addFolder(String(index));
  await writer.finish();
  expect(python('print(len(z.namelist()))', path)).toBe('65540');
});

it('gives ZIP64 fields to an entry past 4 GiB, in its local header too, and to one behind it', () => {
  const size = 5 * 2 ** 30;
  const big = {
    name: Buffer.from('a'),
    mode: 0o100644,
    method: 0,
    crc: 0,
    size,
    packedSize: size,
    offset: 0,
  };
  const header = localHeader(big);
  const next = {
    ...big,
    name: Buffer.from('b'),
    crc: crc32('x'),
    size: 1,
    packedSize: 1,
    offset: header.length + size,
  };
  const [data, directory] = [
    [localHeader(next), Buffer.from('x')],
    [big, next].map(centralHeader),
  ].map((each) => Buffer.concat(each));
  // The large entry's bytes are a hole in the file.
  const path = join(folderWith(), 'a.zip');
  const file = openSync(path, 'w');
  writeSync(file, header);
  const rest = Buffer.concat([
    data,
    directory,
    endRecords(2, directory.length, next.offset + data.length),
  ]);
  writeSync(file, rest, 0, rest.length, next.offset);
  closeSync(file);

  expect([header.readUInt16LE(31), header.readBigUInt64LE(35)]).toEqual([1, BigInt(size)]);
  expect(python("print(z.getinfo('a').file_size, z.read('b'))", path)).toBe(`${size} b'x'`);
});

import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import { folderWith } from '@omoospace/core/testing';

const numbers = (...fields) =>
  Buffer.concat(
    fields.map(([width, value]) => {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, width);
      return bytes;
    }),
  );

/**
 * A ZIP with whatever faults its entries ask for, which no library would write. An entry is
 * `{ name, text }`, and may set `flags`, `method`, `crc`, `size`, `mode` and `extra`.
 */
export function zipBytes(entries) {
  const bodies = [];
  const records = [];
  let offset = 0;
  for (const {
    name,
    text = '',
    method = 8,
    mode = 0,
    extra = Buffer.alloc(0),
    ...entry
  } of entries) {
    const rawName = Buffer.from(name);
    const bytes = Buffer.from(text);
    const packed = method === 8 ? deflateRawSync(bytes) : bytes;
    const {
      flags = typeof name === 'string' ? 0x800 : 0,
      crc = crc32(bytes),
      size = bytes.length,
    } = entry;
    const header = numbers(
      [2, 20],
      [2, flags],
      [2, method],
      [4, 0x5a210000],
      [4, crc],
      [4, packed.length],
      [4, size],
      [2, rawName.length],
      [2, extra.length],
    );
    const body = Buffer.concat([numbers([4, 0x04034b50]), header, rawName, extra, packed]);
    records.push(
      numbers([4, 0x02014b50], [2, 0x314]),
      header,
      numbers([6, 0], [2, 0], [2, mode], [4, offset]),
      rawName,
      extra,
    );
    bodies.push(body);
    offset += body.length;
  }
  const directory = Buffer.concat(records);
  const end = numbers(
    [4, 0x06054b50],
    [4, 0],
    [2, entries.length],
    [2, entries.length],
    [4, directory.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...bodies, directory, end]);
}

export const savedZip = (bytes) => join(folderWith({ 'Package.zip': bytes }), 'Package.zip');

export const zipOf = (...entries) => savedZip(zipBytes(entries.flat()));

export const manifest = (version = '1.0.0', name = 'Organs') => ({
  name: 'Package.yml',
  text: `name: ${name}\nversion: ${version}\n`,
});

/** These entries, and a SHA256SUMS of them. */
export function summed(...entries) {
  const line = ({ name, text = '' }) =>
    `${createHash('sha256').update(text).digest('hex')}  ${name}\n`;
  return [...entries, { name: 'SHA256SUMS', text: entries.map(line).join('') }];
}

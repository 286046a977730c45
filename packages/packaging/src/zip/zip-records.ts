// The records of a ZIP file, as PKWARE's APPNOTE lays them out in its sections 4.3 and 4.5.3.

export const STORED = 0;
export const DEFLATED = 8;
export const DEFLATED_64 = 9;
/** The first of January 1980. One date for every entry, so that the same files give the same bytes. */
export const DOS_STAMP = 0x21_0000;

const MAX_16 = 0xffff;
const MAX_32 = 0xffff_ffff;
const UTF8_NAMES = 0x800;
const PLAIN_VERSION = 20;
const ZIP64_VERSION = 45;
const MADE_ON_UNIX = 0x300;
const DOS_FOLDER = 0x10;

export interface ZipEntry {
  name: Buffer;
  /** Includes the file type bits. */
  mode: number;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  /** The offset of its local header. */
  offset: number;
}

type Field = readonly [bytes: 2 | 4 | 8, value: number];

function record(...fields: Field[]): Buffer {
  const bytes = Buffer.allocUnsafe(fields.reduce((sum, [width]) => sum + width, 0));
  let at = 0;
  for (const [width, value] of fields)
    at =
      width === 8 ? bytes.writeBigUInt64LE(BigInt(value), at) : bytes.writeUIntLE(value, at, width);
  return bytes;
}

/** Decided before the entry is compressed, so it allows for Deflate growing incompressible data a little. */
const isLarge = ({ size }: ZipEntry) => size * 1.001 + 64 >= MAX_32;

function zip64Field(values: readonly number[]): Buffer {
  if (values.length === 0) return Buffer.alloc(0);
  return record([2, 1], [2, 8 * values.length], ...values.map((value): Field => [8, value]));
}

function sharedFields(entry: ZipEntry, extra: Buffer): Field[] {
  const sizes = isLarge(entry) ? [MAX_32, MAX_32] : [entry.packedSize, entry.size];
  return [
    [2, extra.length > 0 ? ZIP64_VERSION : PLAIN_VERSION],
    [2, UTF8_NAMES],
    [2, entry.method],
    [4, DOS_STAMP],
    [4, entry.crc],
    ...sizes.map((size): Field => [4, size]),
    [2, entry.name.length],
    [2, extra.length],
  ];
}

/** Holds the CRC and the sizes itself, with no data descriptor, as streaming readers require. */
export function localHeader(entry: ZipEntry): Buffer {
  const extra = zip64Field(isLarge(entry) ? [entry.size, entry.packedSize] : []);
  return Buffer.concat([record([4, 0x04034b50], ...sharedFields(entry, extra)), entry.name, extra]);
}

export function centralHeader(entry: ZipEntry): Buffer {
  const { size, packedSize, offset, mode, name } = entry;
  const extra = zip64Field([
    ...(isLarge(entry) ? [size, packedSize] : []),
    ...(offset >= MAX_32 ? [offset] : []),
  ]);
  const fields = record(
    [4, 0x02014b50],
    [2, MADE_ON_UNIX + ZIP64_VERSION],
    ...sharedFields(entry, extra),
    // No comment, the first disk, and no internal attributes.
    [2, 0],
    [4, 0],
    [4, mode * 2 ** 16 + (name.at(-1) === '/'.charCodeAt(0) ? DOS_FOLDER : 0)],
    [4, Math.min(offset, MAX_32)],
  );
  return Buffer.concat([fields, name, extra]);
}

/** The records that follow a central directory of `size` bytes, which starts at `offset`. */
export function endRecords(entries: number, size: number, offset: number): Buffer {
  const few = Math.min(entries, MAX_16);
  const end = record(
    [4, 0x06054b50],
    [4, 0],
    [2, few],
    [2, few],
    [4, Math.min(size, MAX_32)],
    [4, Math.min(offset, MAX_32)],
    [2, 0],
  );
  if (entries < MAX_16 && size < MAX_32 && offset < MAX_32) return end;
  const end64 = record(
    [4, 0x06064b50],
    [8, 44],
    [2, MADE_ON_UNIX + ZIP64_VERSION],
    [2, ZIP64_VERSION],
    [8, 0],
    [8, entries],
    [8, entries],
    [8, size],
    [8, offset],
  );
  return Buffer.concat([end64, record([4, 0x07064b50], [4, 0], [8, offset + size], [4, 1]), end]);
}

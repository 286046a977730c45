// The only npm package for raw LZ4 blocks is unmaintained, and checks no bounds.
import { damaged, pastLimit } from '../../bytes/flaw';

const MAX_SECTION_BYTES = 2 ** 26;

const wrong = () => damaged('its compressed data is damaged');

export function assertSectionFits(bytes: number): void {
  if (bytes < 0) throw wrong();
  if (bytes > MAX_SECTION_BYTES)
    throw pastLimit('one of its tables has over 64 MiB', 'Split the layer, or save it as .usda.');
}

/** USD puts a count of chunks first, which is 0 for anything under 2 GiB. */
export function unpackLz4(packed: Buffer, most: number): Buffer {
  assertSectionFits(most);
  if (packed[0] !== 0) throw wrong();
  const plain = Buffer.allocUnsafe(most);
  let from = 1;
  let to = 0;
  const lengthFrom = (start: number) => {
    let length = start;
    for (let more = start === 15 ? 255 : 0; more === 255; length += more)
      more = packed.readUInt8(from++);
    return length;
  };
  while (from < packed.length) {
    const token = packed.readUInt8(from++);
    const literals = lengthFrom(token >> 4);
    if (from + literals > packed.length || to + literals > most) throw wrong();
    to += packed.copy(plain, to, from, (from += literals));
    if (from === packed.length) break;
    const distance = packed.readUInt16LE(from);
    from += 2;
    const end = to + lengthFrom(token & 15) + 4;
    if (distance === 0 || distance > to || end > most) throw wrong();
    // A match may overlap its own source.
    for (; to < end; to++) plain[to] = plain[to - distance] as number;
  }
  return plain.subarray(0, to);
}

/** One run of literals, which is a valid block and needs no search for matches. */
export function packLz4(plain: Buffer): Buffer {
  const rest = plain.length - 15;
  const more = rest < 0 ? [] : [Buffer.alloc(Math.floor(rest / 255), 255), Buffer.of(rest % 255)];
  return Buffer.concat([Buffer.of(0, Math.min(plain.length, 15) << 4), ...more, plain]);
}

/** A list of 32-bit numbers, stored as the differences between them, each in as few bytes as it needs. */
export function unpackNumbers(packed: Buffer, count: number): Int32Array {
  const codeBytes = Math.ceil(count / 4);
  const plain = unpackLz4(packed, 4 + codeBytes + 4 * count);
  const numbers = new Int32Array(count);
  let at = 4 + codeBytes;
  let last = 0;
  for (let index = 0; index < count; index++) {
    const width = (1 << ((plain.readUInt8(4 + (index >> 2)) >> (2 * (index & 3))) & 3)) >> 1;
    last += width === 0 ? plain.readInt32LE(0) : plain.readIntLE(at, width);
    numbers[index] = last;
    at += width;
  }
  return numbers;
}

import { inflateSync } from 'node:zlib';
import { type Bytes, readExactly } from '@omoospace/formats';
import { assertAtMost, assertSound, maxPixels } from './frame/no-picture';
import { type Pixels, shrink, SIDE } from './frame/pixels';

const SIGNATURE_BYTES = 8;
/** The size of a chunk's length, type and CRC fields. */
const CHUNK_OVERHEAD_BYTES = 12;
/** 8 bytes for 16-bit RGBA, and one spare for the filter bytes. */
const MAX_BYTES_PER_PIXEL = 9;
const MAX_OTHER_BYTES = 2 ** 24;
/** Samples per pixel, by colour type. Grey and palette images have one. */
const SAMPLES: Partial<Record<number, number>> = { 2: 3, 4: 2, 6: 4 };

export async function readPng(bytes: Bytes): Promise<Pixels> {
  const head = readExactly(bytes, SIGNATURE_BYTES, 8 + 13);
  const width = head.readUInt32BE(8);
  const height = head.readUInt32BE(12);
  const bitsPerPixel = head.readUInt8(16) * (SAMPLES[head.readUInt8(17)] ?? 1);
  assertSound(head.toString('latin1', 4, 8) === 'IHDR' && width > 0 && height > 0);
  assertAtMost(width * height, maxPixels(true));

  // pngjs rejects the trailing bytes that some programs write, so find the IEND chunk first.
  const most = width * height * MAX_BYTES_PER_PIXEL + MAX_OTHER_BYTES;
  const streams: [start: number, end: number][] = [];
  let end = SIGNATURE_BYTES;
  for (let type = ''; type !== 'IEND';) {
    const chunk = readExactly(bytes, end, 8);
    const start = end;
    [type, end] = [chunk.toString('latin1', 4), end + CHUNK_OVERHEAD_BYTES + chunk.readUInt32BE()];
    assertSound(/^[a-z]{4}$/i.test(type) && (type === 'IHDR') === (start === SIGNATURE_BYTES));
    assertAtMost(end, most);
    if (type === 'IDAT') streams.push([start + 8, end - 4]);
  }
  const file = readExactly(bytes, 0, end);
  // pngjs fills in the lines that are missing, and inflates an interlaced image without a bound.
  const stream = Buffer.concat(streams.map((range) => file.subarray(...range)));
  const { length } = inflateSync(stream, { maxOutputLength: most, chunkSize: 2 ** 20 });
  assertSound(length >= height * (1 + Math.ceil((width * bitsPerPixel) / 8)));
  const { PNG } = await import('pngjs');
  return shrink(PNG.sync.read(file), SIDE);
}

import { inflateSync } from 'node:zlib';
import { type Bytes, exactly } from '@omoospace/links';
import { assertAtMost, assertSound, mostPixels } from './frame/no-picture';
import { type Pixels, shrink, SIDE } from './frame/pixels';

const SIGNATURE_BYTES = 8;
/** Of a chunk's length, type and CRC. */
const FRAME_BYTES = 12;
/** With 16 bits and alpha, and one to spare for the filters' bytes. */
const MOST_BYTES_A_PIXEL = 9;
const MOST_OTHER_BYTES = 2 ** 24;
/** Of a pixel, by its colour type. Grey and a palette have one. */
const SAMPLES: Partial<Record<number, number>> = { 2: 3, 4: 2, 6: 4 };

export async function readPng(bytes: Bytes): Promise<Pixels> {
  const head = exactly(bytes, SIGNATURE_BYTES, 8 + 13);
  const width = head.readUInt32BE(8);
  const height = head.readUInt32BE(12);
  const bitsAPixel = head.readUInt8(16) * (SAMPLES[head.readUInt8(17)] ?? 1);
  assertSound(head.toString('latin1', 4, 8) === 'IHDR' && width > 0 && height > 0);
  assertAtMost(width * height, mostPixels(true));

  // pngjs refuses the bytes that some programs leave after the end, so that is looked for first.
  const most = width * height * MOST_BYTES_A_PIXEL + MOST_OTHER_BYTES;
  const streams: [start: number, end: number][] = [];
  let end = SIGNATURE_BYTES;
  for (let type = ''; type !== 'IEND';) {
    const chunk = exactly(bytes, end, 8);
    const start = end;
    [type, end] = [chunk.toString('latin1', 4), end + FRAME_BYTES + chunk.readUInt32BE()];
    assertSound(/^[a-z]{4}$/i.test(type) && (type === 'IHDR') === (start === SIGNATURE_BYTES));
    assertAtMost(end, most);
    if (type === 'IDAT') streams.push([start + 8, end - 4]);
  }
  const file = exactly(bytes, 0, end);
  // pngjs fills in the lines that are missing, and inflates an interlaced image without a bound.
  const stream = Buffer.concat(streams.map((range) => file.subarray(...range)));
  const { length } = inflateSync(stream, { maxOutputLength: most, chunkSize: 2 ** 20 });
  assertSound(length >= height * (1 + Math.ceil((width * bitsAPixel) / 8)));
  const { PNG } = await import('pngjs');
  return shrink(PNG.sync.read(file), SIDE);
}

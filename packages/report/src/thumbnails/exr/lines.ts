// The compressions that keep the order of an uncompressed chunk: line by line, and in each line channel by channel.
import { assertAtMost, assertSound } from '../frame/no-picture';
import { type Chunk, type Decompress, fill, inflate, MAX_BYTES, type Plane } from './chunk';

function eachLine(
  { y, height, planes }: Chunk,
  widthOf: (plane: Plane) => number,
  take: (plane: Plane, start: number, row: number) => void,
): void {
  for (let row = 0, start = 0; row < height; row++)
    for (const plane of planes) {
      if ((y + row) % plane.channel.ySampling !== 0) continue;
      if (plane.values) take(plane, start, row);
      start += plane.columns * widthOf(plane);
    }
}

export const uncompressed: Decompress = (data, chunk) => {
  assertSound(data.length === chunk.bytes);
  eachLine(
    chunk,
    ({ sampleBytes }) => sampleBytes,
    (plane, start, row) => {
      const { columns, sampleBytes } = plane;
      fill(plane, data.subarray(start, start + columns * sampleBytes), row * columns);
    },
  );
};

export const rle: Decompress = (data, chunk) =>
  uncompressed(unshuffle(expandRuns(data, chunk.bytes)), chunk);

export const zip: Decompress = (data, chunk) =>
  uncompressed(unshuffle(inflate(data, chunk.bytes)), chunk);

/** A line stores deltas, split into byte planes. Floats lose their lowest byte. */
export const pxr24: Decompress = (data, chunk) => {
  const widthOf = ({ channel, sampleBytes }: Plane) => (channel.type === 'float' ? 3 : sampleBytes);
  const bytes = inflate(
    data,
    chunk.planes.reduce((sum, plane) => sum + plane.columns * plane.rows * widthOf(plane), 0),
  );
  eachLine(chunk, widthOf, (plane, start, row) => {
    const { columns, sampleBytes } = plane;
    const width = widthOf(plane);
    const line = sampleBytes === 2 ? new Uint16Array(columns) : new Uint32Array(columns);
    for (let x = 0, sample = 0; x < columns; x++) {
      let step = 0;
      for (let byte = 0; byte < width; byte++)
        step = (step << 8) | (bytes[start + byte * columns + x] as number);
      line[x] = sample = (sample + (step << (8 * (sampleBytes - width)))) | 0;
    }
    fill(plane, new Uint8Array(line.buffer), row * columns);
  });
};

export function expandRuns(data: Buffer, bytes: number): Buffer {
  assertAtMost(bytes, MAX_BYTES);
  const expanded = Buffer.allocUnsafe(bytes);
  let to = 0;
  for (let at = 0; at < data.length;) {
    const count = data.readInt8(at++);
    if (count < 0) for (const end = at - count; at < end;) expanded[to++] = data.readUInt8(at++);
    else expanded.fill(data.readUInt8(at++), to, (to += count + 1));
  }
  assertSound(to === bytes);
  return expanded;
}

/** Each byte is stored as a delta from the previous one, with the even bytes before the odd. */
export function unshuffle(stored: Buffer): Buffer {
  const bytes = Buffer.allocUnsafe(stored.length);
  let at = 0;
  let value = 128;
  for (let first = 0; first < 2; first++)
    for (let to = first; to < bytes.length; to += 2)
      bytes[to] = value = (value + (stored[at++] as number) - 128) & 255;
  return bytes;
}

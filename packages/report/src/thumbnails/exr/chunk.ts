import { inflateSync } from 'node:zlib';
import { assertAtMost, assertSound } from '../frame/no-picture';
import type { Box, Channel } from './header';

/** One channel within a chunk. */
export interface Plane {
  channel: Channel;
  columns: number;
  rows: number;
  sampleBytes: 2 | 4;
  /** The uncompressed size of its samples. */
  bytes: number;
  /** To be filled, row by row. Unset for a channel that is not shown. */
  values?: Float32Array;
}

/** Some lines or a tile, which are compressed as one. */
export interface Chunk extends Box {
  planes: Plane[];
  bytes: number;
  /** True if the thumbnail is so small that the mean of each 8 by 8 block is enough. */
  isCoarse: boolean;
}

export type Decompress = (data: Buffer, chunk: Chunk) => void;

/** No buffer of a chunk is larger, whatever the file declares. */
export const MAX_BYTES = 2 ** 27;

export function chunkOf(
  box: Box,
  channels: readonly Channel[],
  shown: readonly Channel[],
  isCoarse: boolean,
): Chunk {
  const multiples = (first: number, length: number, step: number) =>
    Math.floor((first + length - 1) / step) - Math.floor((first - 1) / step);
  assertAtMost(box.width * box.height * shown.length * 4, MAX_BYTES);
  const planes = channels.map((channel): Plane => {
    const columns = multiples(box.x, box.width, channel.xSampling);
    const rows = multiples(box.y, box.height, channel.ySampling);
    const sampleBytes = channel.type === 'half' ? 2 : 4;
    const values = shown.includes(channel) ? new Float32Array(columns * rows) : undefined;
    return { channel, columns, rows, sampleBytes, bytes: columns * rows * sampleBytes, values };
  });
  return { ...box, planes, bytes: bytesOf(planes), isCoarse };
}

export const bytesOf = (planes: readonly Plane[]) =>
  planes.reduce((sum, { bytes }) => sum + bytes, 0);

export function inflate(data: Buffer, bytes: number): Buffer {
  assertAtMost(bytes, MAX_BYTES);
  const inflated = inflateSync(data, {
    maxOutputLength: bytes,
    chunkSize: Math.max(bytes, 64) + 1,
  });
  assertSound(inflated.length === bytes);
  return inflated;
}

let table: Float32Array | undefined;

/** The value of each 16-bit float, by its bits. */
export function halves(): Float32Array {
  return (table ??= Float32Array.from({ length: 2 ** 16 }, (_, bits) => {
    const exponent = (bits >> 10) & 31;
    const fraction = (bits & 1023) / 1024;
    const finite = exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14;
    return (bits >> 15 ? -1 : 1) * (exponent < 31 ? finite : fraction ? NaN : Infinity);
  }));
}

/** Fills a plane from uncompressed sample data, starting at index `first`. */
export function fill({ values, sampleBytes }: Plane, samples: Uint8Array, first = 0): void {
  if (!values) return;
  const view = new DataView(samples.buffer, samples.byteOffset, samples.length);
  const half = halves();
  for (let at = 0, to = first; at < samples.length; at += sampleBytes, to++)
    values[to] =
      sampleBytes === 2 ? (half[view.getUint16(at, true)] as number) : view.getFloat32(at, true);
}

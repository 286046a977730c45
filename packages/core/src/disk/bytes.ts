import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

export const CHUNK_BYTES = 2 ** 20;

/** A file's bytes, which may be far more than fit in memory. */
export type Chunks = Iterable<Buffer> | AsyncIterable<Buffer>;

/** Up to `size` bytes of an open file. The calls block, which is several times faster for small files. */
export function* chunksAt(file: number, start: number, size: number): Generator<Buffer> {
  for (let done = 0; done < size;) {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - done));
    const length = readSync(file, buffer, 0, buffer.length, start + done);
    if (length === 0) return;
    done += length;
    yield buffer.subarray(0, length);
  }
}

export function* chunksOf(path: string): Generator<Buffer> {
  const file = openSync(path, 'r');
  try {
    yield* chunksAt(file, 0, fstatSync(file).size);
  } finally {
    closeSync(file);
  }
}

/** The SHA-256 of some bytes, each chunk of which is also shown to `each`. */
export async function digestOf(chunks: Chunks, each?: (chunk: Buffer) => void): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) {
    hash.update(chunk);
    each?.(chunk);
  }
  return hash.digest('hex');
}

const WINDOW_BYTES = 2 ** 18;

/** Reads small stretches of an open file through one buffer, since they mostly follow each other. */
export function windowOn(file: number): (start: number, size: number) => Buffer {
  let [from, held] = [0, Buffer.alloc(0)];
  return (start, size) => {
    if (start < from || start + size > from + held.length) {
      const buffer = Buffer.allocUnsafe(Math.max(size, WINDOW_BYTES));
      [from, held] = [start, buffer.subarray(0, readSync(file, buffer, 0, buffer.length, start))];
    }
    return held.subarray(start - from, start - from + size);
  };
}

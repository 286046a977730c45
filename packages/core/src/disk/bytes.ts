import { createHash } from 'node:crypto';
import { closeSync, fstatSync, read, readSync } from 'node:fs';
import { promisify } from 'node:util';
import { openPatiently } from './busy';

export const CHUNK_BYTES = 2 ** 20;

/** A file's bytes, which may be far more than fit in memory. */
export type Chunks = Iterable<Buffer> | AsyncIterable<Buffer>;

/** Up to `size` bytes of an open file. The calls block, which is several times faster for small files. */
export function* chunksAt(file: number, start: number, size: number): Generator<Buffer> {
  for (let done = 0; done < size;) {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - done));
    let length = 0;
    // A network share may return short reads. Chunks must be full, as files are compared chunk by chunk.
    for (let more = 1; more > 0 && length < buffer.length; length += more)
      more = readSync(file, buffer, length, buffer.length - length, start + done + length);
    if (length === 0) return;
    done += length;
    yield buffer.subarray(0, length);
  }
}

/** Like `chunksAt`, but for a large range it reads the next chunk while the current one is used. */
export function chunksAhead(file: number, start: number, size: number): Chunks {
  if (size <= CHUNK_BYTES) return chunksAt(file, start, size);
  const readFrom = async (done: number) => {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - done));
    const { bytesRead } = await promisify(read)(file, buffer, 0, buffer.length, start + done);
    return buffer.subarray(0, bytesRead);
  };
  return (async function* (): AsyncGenerator<Buffer> {
    let done = 0;
    let next = readFrom(0);
    // The caller may close the file only once no read is under way.
    let settled: Promise<unknown> = Promise.resolve();
    try {
      for (let chunk = await next; chunk.length > 0; chunk = await next) {
        next = readFrom((done += chunk.length));
        settled = next.catch(() => undefined);
        yield chunk;
      }
    } finally {
      await settled;
    }
  })();
}

export function* chunksOf(path: string): Generator<Buffer> {
  const file = openPatiently(path);
  try {
    yield* chunksAt(file, 0, fstatSync(file).size);
  } finally {
    closeSync(file);
  }
}

/** The SHA-256 of the bytes. Also calls `each` with every chunk. */
export async function digestOf(chunks: Chunks, each?: (chunk: Buffer) => void): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) {
    hash.update(chunk);
    each?.(chunk);
  }
  return hash.digest('hex');
}

/** Returns a Buffer if there is at most one chunk, and otherwise an iterable of all the chunks. */
export async function wholeIfSmall(chunks: Chunks): Promise<Buffer | AsyncIterable<Buffer>> {
  const rest =
    Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  const first = await rest.next();
  if (first.done) return Buffer.alloc(0);
  const second = await rest.next();
  if (second.done) return first.value;
  return (async function* () {
    try {
      yield first.value;
      for (let next: IteratorResult<Buffer> = second; !next.done; next = await rest.next())
        yield next.value;
    } finally {
      await rest.return?.();
    }
  })();
}

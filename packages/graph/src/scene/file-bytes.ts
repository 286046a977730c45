import { readSync } from 'node:fs';
import { type Bytes, bytesFrom, NOTHING } from '@omoospace/formats';

/** A file up to this size is read whole. */
export const MAX_AHEAD = 2 ** 20;
const MIN_AHEAD = 2 ** 14;

/** A large buffer starts 16 bytes into a page, where AMD Zen cores copy file data at a third of their speed. */
const SHIFT = 48;

const bufferPool: Buffer[] = [];

/** Lends a pooled buffer that fits a small file. Allocating one per file would cost more in GC than the reading. */
export async function withScratchBuffer<T>(use: (scratch: Buffer) => Promise<T>): Promise<T> {
  const scratch = bufferPool.pop() ?? Buffer.allocUnsafeSlow(SHIFT + MAX_AHEAD).subarray(SHIFT);
  try {
    return await use(scratch);
  } finally {
    bufferPool.push(scratch);
  }
}

/** Reads further ahead while the reads are sequential, and little after a seek. */
export function bytesOfFile(file: number, size: number, scratch: Buffer): Bytes {
  let held = NOTHING;
  let from = 0;
  let ahead = MIN_AHEAD;
  return bytesFrom((start, wanted) => {
    const length = Math.min(wanted, size - start);
    if (length <= 0) return NOTHING;
    if (start < from || start + length > from + held.length) {
      const isNear = start >= from && start <= from + held.length + MIN_AHEAD;
      ahead = isNear ? Math.min(ahead * 4, MAX_AHEAD) : MIN_AHEAD;
      from = size <= MAX_AHEAD ? 0 : start;
      const span = size <= MAX_AHEAD ? size : Math.min(Math.max(length, ahead), size - start);
      const into = span > scratch.length ? Buffer.allocUnsafe(span) : scratch;
      let done = 0;
      for (let more = 1; more > 0 && done < span; done += more)
        more = readSync(file, into, done, span - done, from + done);
      held = into.subarray(0, done);
    }
    return held.subarray(start - from);
  }, size);
}

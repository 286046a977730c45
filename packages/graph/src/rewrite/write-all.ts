import fs from 'node:fs';
import type { Chunks } from '@omoospace/core/disk';
import { withScratchBuffer } from '../scene/file-bytes';

/**
 * Batches the many short chunks of an edited scene into few writes, which run in the background while
 * the next scene is read. `look` may throw to abort.
 */
export function writeAll(file: number, chunks: Chunks, look?: () => unknown): Promise<void> {
  return withScratchBuffer(async (scratch) => {
    let held = 0;
    const empty = async () => {
      for (let done = 0; done < held;) done += await write(file, scratch.subarray(done, held));
      held = 0;
      await look?.();
    };
    for await (const chunk of chunks)
      for (let at = 0; at < chunk.length;) {
        const copied = chunk.copy(scratch, held, at);
        at += copied;
        if ((held += copied) === scratch.length) await empty();
      }
    await empty();
  });
}

function write(file: number, bytes: Buffer): Promise<number> {
  return new Promise((done, fail) =>
    fs.write(file, bytes, (error, length) => (error ? fail(error) : done(length))),
  );
}

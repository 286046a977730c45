import fs from 'node:fs';
import type { Chunks } from '@omoospace/core/disk';
import { withRoom } from '../bytes/bytes';

/**
 * Gathers the many short pieces of an edited scene into few writes, which another core makes
 * while the next scene is read. `look` may throw to stop it.
 */
export function writeAll(file: number, chunks: Chunks, look?: () => unknown): Promise<void> {
  return withRoom(async (room) => {
    let held = 0;
    const empty = async () => {
      for (let done = 0; done < held;) done += await write(file, room.subarray(done, held));
      held = 0;
      await look?.();
    };
    for await (const chunk of chunks)
      for (let at = 0; at < chunk.length;) {
        const copied = chunk.copy(room, held, at);
        at += copied;
        if ((held += copied) === room.length) await empty();
      }
    await empty();
  });
}

function write(file: number, bytes: Buffer): Promise<number> {
  return new Promise((done, fail) =>
    fs.write(file, bytes, (error, length) => (error ? fail(error) : done(length))),
  );
}

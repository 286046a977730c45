import { close, fdatasync, fsync, openSync, writeFile } from 'node:fs';
import { Writable } from 'node:stream';

const BYTES_PER_FLUSH = 2 ** 26;

type Done = (failure: Error | null) => void;

/** Calls that run one after another on Node's threads, and stop at the first failure. */
class CallQueue {
  /** Never rejects. */
  ended = Promise.resolve<Error | null>(null);

  add(call: (done: Done) => void): void {
    this.ended = this.ended.then((failure) => failure ?? new Promise<Error | null>(call));
  }
}

/**
 * A stream to a new file that is synced to disk when it finishes. Unlike Node's own stream, it
 * accepts more data while it writes and flushes, so that hashing need not wait.
 */
export function createDurableFile(path: string): Writable {
  const file = openSync(path, 'wx');
  const writes = new CallQueue();
  const flushes = new CallQueue();
  const afterAll = (step: (file: number, done: Done) => void, done: Done) =>
    void Promise.all([writes.ended, flushes.ended]).then(([written, flushed]) =>
      step(file, (failure) => done(written ?? flushed ?? failure)),
    );
  let unflushed = 0;
  return new Writable({
    highWaterMark: 2 ** 20,
    writev(chunks: { chunk: Buffer }[], done) {
      const pieces = chunks.map(({ chunk }) => chunk);
      const bytes = (pieces.length === 1 && pieces[0]) || Buffer.concat(pieces);
      const previous = writes.ended;
      writes.add((written) => writeFile(file, bytes, written));
      if ((unflushed += bytes.length) >= BYTES_PER_FLUSH) {
        unflushed = 0;
        flushes.add((flushed) => fdatasync(file, flushed));
      }
      void previous.then(done);
    },
    final: (done) => afterAll(fsync, done),
    destroy: (error, done) => afterAll(close, (failure) => done(error ?? failure)),
  });
}

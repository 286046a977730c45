import { availableParallelism } from 'node:os';
import { deflateRawSync, type ZlibOptions } from 'node:zlib';
import { createPool, stopPool, type WorkerPool } from '@omoospace/core/base';
import { type Batch, fromBatch, toBatch } from './batch';

export interface Job {
  bytes: Uint8Array;
  options: ZlibOptions;
}

/** With this many batches queued for the workers, the main thread deflates too. */
const MAX_WAITING = 3;

/**
 * Deflates batches of small files on another core. With Node's thread pool, handing a file over
 * takes longer than deflating it.
 */
export class Deflater {
  private pool?: WorkerPool;
  private waiting = 0;
  private batches = 0;

  async deflate(jobs: Job[]): Promise<Uint8Array[]> {
    // A package of one batch would be done before a worker has started.
    if (this.batches++ === 0 || this.waiting >= MAX_WAITING || availableParallelism() < 2)
      return deflateHere(jobs);
    const batch = toBatch(jobs.map(({ bytes }) => bytes));
    const args = [batch, jobs.map(({ options }) => options)];
    // Two workers, since a worker gets its next batch only when the main thread is idle.
    this.pool ??= createPool(__dirname, 2);
    this.waiting++;
    try {
      return fromBatch(
        (await this.pool.exec('deflate', args, { transfer: [batch.bytes.buffer] })) as Batch,
      );
    } catch {
      // Workers are only an optimisation, so fall back on the main thread.
      return deflateHere(jobs);
    } finally {
      this.waiting--;
    }
  }

  stop(): void {
    stopPool(this.pool);
  }
}

const deflateHere = (jobs: Job[]) =>
  jobs.map(({ bytes, options }) => deflateRawSync(bytes, options));

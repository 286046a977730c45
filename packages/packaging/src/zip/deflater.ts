import { availableParallelism } from 'node:os';
import { deflateRawSync, type ZlibOptions } from 'node:zlib';
import { createPool, stopPool, type WorkerPool } from '@omoospace/core/base';
import { type Batch, fromBatch, toBatch } from './batch';

export interface Job {
  bytes: Uint8Array;
  options: ZlibOptions;
}

/** With more than this waiting for the thread, the caller has time to spare, and works too. */
const MOST_WAITING = 3;

/** Deflates batches of small files on another core. Node's own threads take longer to hand one over than to pack it. */
export class Deflater {
  private pool?: WorkerPool;
  private waiting = 0;
  private batches = 0;

  async deflate(jobs: Job[]): Promise<Uint8Array[]> {
    // A package of one batch is done before a thread has started.
    if (this.batches++ === 0 || this.waiting >= MOST_WAITING || availableParallelism() < 2)
      return deflateHere(jobs);
    const batch = toBatch(jobs.map(({ bytes }) => bytes));
    const args = [batch, jobs.map(({ options }) => options)];
    // Two threads, since one gets its next batch only when this thread is idle.
    this.pool ??= createPool(__dirname, 2);
    this.waiting++;
    try {
      return fromBatch(
        (await this.pool.exec('deflate', args, { transfer: [batch.bytes.buffer] })) as Batch,
      );
    } catch {
      // A thread only saves time.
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

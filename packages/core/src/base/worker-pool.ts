import type { Pool } from 'workerpool';
import { workerpool } from './libraries';
import { workerPath } from './worker-path';

export type WorkerPool = Pool;

/** Threads that run the `worker.ts` in a folder. Each starts when a task first needs it. */
export function createPool(folder: string, maxWorkers = 1): WorkerPool {
  return workerpool().pool(workerPath(folder), {
    maxWorkers,
    workerType: 'thread',
    workerThreadOpts: { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 4 } },
  });
}

/** Terminates the pool's threads at once. Running tasks fail. */
export function stopPool(pool: WorkerPool | undefined): void {
  pool?.terminate(true).catch(() => undefined);
}

import { Worker } from 'node:worker_threads';
import type { Claims } from './claims';
import type { Recheck } from './recheck';
import { workerPath } from './worker-path';

/** A thread only saves time. Whatever stops it shows when the caller does the rest itself. */
export function threadFor(job: Claims | Recheck): Worker {
  return new Worker(workerPath(), {
    workerData: job,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  }).on('error', () => undefined);
}

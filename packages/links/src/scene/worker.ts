import { parentPort, workerData } from 'node:worker_threads';
import type { Claims } from './claims';
import { type Recheck, recheck } from './recheck';

const job = workerData as Claims | Recheck;
if ('isSame' in job) recheck(job);
else
  void import('./claims.js').then(({ readClaimed }) =>
    readClaimed(job, (index, reading) => parentPort?.postMessage([index, reading])),
  );

import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  // Each page of a growing young heap is a fault. One that stays small is reused, and is too
  // small to be worth a second thread.
  '--semi-space-growth-factor=1',
  '--no-parallel-scavenge',
  // Optimising a function that is merely warm costs more than the rest of the run gains.
  '--interrupt-budget=500000',
];

/** V8's defaults suit a server. These take a sixth off a command that ends within a second. */
export function tuneEngine(): void {
  // Measured on the V8 of Node 20. Another may not know a flag, and would say so on stderr.
  if (process.versions.v8.startsWith('11.')) FLAGS.forEach((flag) => setFlagsFromString(flag));
}

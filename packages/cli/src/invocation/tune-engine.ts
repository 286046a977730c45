const FLAGS = [
  // Each page of a growing young heap is a fault. One that stays small is reused, and is too
  // small to be worth a second thread.
  '--semi-space-growth-factor=1',
  '--no-parallel-scavenge',
  // Optimising a function that is merely warm costs more than the rest of the run gains.
  '--interrupt-budget=500000',
];

/** V8's defaults suit a server. These take a fifth off the CPU time and the memory of a large scan. */
export function tuneEngine(): void {
  // Measured on the V8 of Node 20. Another may not know a flag, and would say so on stderr.
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of FLAGS) process.getBuiltinModule('node:v8').setFlagsFromString(flag);
}

/**
 * Once a flag is set, Node compiles its own modules anew. That costs the other commands more than
 * they gain. `links` waits until it has loaded those modules, and knows that its run is large.
 */
export function tuneEngineFor(command = ''): void {
  if (command === 'check' || command === 'fingerprint') tuneEngine();
}

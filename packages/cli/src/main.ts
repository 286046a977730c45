#!/usr/bin/env node
import { run } from './run';

// Node reads this when its first call waits. With its default of 4, no more reads could overlap on a NAS.
process.env['UV_THREADPOOL_SIZE'] ??= '32';

// A reader such as `head` may leave before the end. That changes no verdict.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void run(process.argv.slice(2), process).then((status) => (process.exitCode = status));

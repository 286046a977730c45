// Stands in for the files that the build writes.
import { renameSync } from 'node:fs';
import { join, relative } from 'node:path';
import { buildSync } from 'esbuild';
import { LIBRARIES } from './libraries';

const ROOT = join(__dirname, '../../..');
const built = new Map();

export function workerPath(folder) {
  if (built.has(folder)) return built.get(folder);
  const path = join(ROOT, 'tmp/workers', `${relative(ROOT, folder)}.cjs`);
  // Another test's process may be reading it.
  const outfile = `${path}.${process.pid}`;
  buildSync({
    entryPoints: [join(folder, 'worker.ts')],
    outfile,
    external: LIBRARIES,
    bundle: true,
    platform: 'node',
    supported: { 'dynamic-import': false },
    logLevel: 'error',
  });
  renameSync(outfile, path);
  return built.set(folder, path).get(folder);
}

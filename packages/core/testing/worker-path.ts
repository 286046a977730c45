// Stands in for the files that the build writes.
import { join, relative } from 'node:path';
import { buildSync } from 'esbuild';
import { LIBRARIES } from './libraries';

const ROOT = join(__dirname, '../../..');
const built = new Map();

export function workerPath(folder) {
  if (built.has(folder)) return built.get(folder);
  const own = join(ROOT, 'tmp/workers', process.env.JEST_WORKER_ID, relative(ROOT, folder));
  const outfile = join(own, `${process.pid}.cjs`);
  buildSync({
    entryPoints: [join(folder, 'worker.ts')],
    outfile,
    external: LIBRARIES,
    bundle: true,
    platform: 'node',
    supported: { 'dynamic-import': false },
    logLevel: 'error',
  });
  return built.set(folder, outfile).get(folder);
}

// Stands in for the files that the build writes.
import { join, relative } from 'node:path';
import { buildSync } from 'esbuild';

const ROOT = join(__dirname, '../../..');
const built = new Map();

export function workerPath(folder) {
  if (built.has(folder)) return built.get(folder);
  const own = join(ROOT, 'tmp/workers', process.env.JEST_WORKER_ID, relative(ROOT, folder));
  const outfile = join(own, `${process.pid}.cjs`);
  const { dependencies } = jest.requireActual('../../../package.json');
  buildSync({
    entryPoints: [join(folder, 'worker.ts')],
    outfile,
    external: [...Object.keys(dependencies), 'sql.js', 'yaml', 'jschardet', '@zip.js/zip.js'],
    bundle: true,
    platform: 'node',
    supported: { 'dynamic-import': false },
    logLevel: 'error',
  });
  return built.set(folder, outfile).get(folder);
}

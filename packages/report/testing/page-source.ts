// Stands in for the files that the build writes.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { PAGE } from '../../../tools/bundles.mjs';

const { outputFiles } = buildSync({
  ...PAGE,
  absWorkingDir: join(__dirname, '../../..'),
  outdir: 'dist',
  write: false,
});

export const pageSource = (kind) => outputFiles.find(({ path }) => path.endsWith(kind)).text;

// Stands in for the file that the build writes.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { GUEST } from '../../../tools/bundles.mjs';

const { text } = buildSync({ ...GUEST, absWorkingDir: join(__dirname, '../../..'), write: false })
  .outputFiles[0];

export const guestSource = () => text;

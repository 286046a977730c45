// npm runs this after an install, before a pack, and in its own clone for `npm install <git URL>`.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureInstalled, markInstalled, ROOT } from './repository.mjs';

const justInstalled = ['install', 'ci'].includes(process.env.npm_command ?? '');
if (justInstalled && existsSync(join(ROOT, 'node_modules', 'esbuild'))) markInstalled();
else ensureInstalled();

await import('./build.mjs');

// `npm run bench [-- <group>…]` times the packed product, and prints a Markdown table.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { startRegistry } from '../registry.mjs';
import { ensureInstalled } from '../repository.mjs';
import { Bench } from './bench.mjs';
import { building } from './build.mjs';
import { checking, graph, profile, scale } from './check.mjs';
import { digest, edits } from './frames.mjs';
import { links } from './links.mjs';
import { largePackage, media, smallFiles } from './packages.mjs';
import { mentions, relink, rename } from './reorganise.mjs';
import { report } from './report.mjs';
import { outdated, review } from './review.mjs';
import { template } from './templates.mjs';
import { growth, siblings } from './workspace.mjs';

const GROUPS = {
  check: checking,
  graph,
  profile,
  links,
  build: building,
  edits,
  digest,
  outdated,
  review,
  report,
  rename,
  relink,
  mentions,
  siblings,
  growth,
  template,
  'small-files': smallFiles,
  media,
  scale,
  'large-package': largePackage,
};

const asked = process.argv.slice(2);
if (asked.some((name) => !(name in GROUPS))) {
  console.error(`Choose from ${Object.keys(GROUPS).join(', ')}.`);
  process.exit(2);
}

ensureInstalled();
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'omoospace-bench-')));
const registry = await startRegistry(join(folder, 'registry'));
try {
  const bench = new Bench(join(folder, 'studio'), registry.url);
  bench.installNx('24').run('nx add omoospace');
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus().length} x ${cpus()[0].model}, ${memory} GiB, Node ${process.version}\n`);
  console.log(
    '| Work | Time | Peak memory | Beside | Its time | Result |\n|---|---|---|---|---|---|',
  );
  for (const name of asked.length > 0 ? asked : Object.keys(GROUPS)) {
    await GROUPS[name](bench);
    bench.clear();
  }
} finally {
  await registry.stop();
  rmSync(folder, { recursive: true, force: true });
}

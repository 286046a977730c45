// Builds the inner packages into the one dist/ that is published.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { GUEST, PAGE } from './bundles.mjs';
import { buildInStages, buildVendored, lazyModules, licenceOf, vendored } from './start-up.mjs';
import { ROOT } from './repository.mjs';

const DIST = join(ROOT, 'dist');
const sourceOf = (name) => join(ROOT, 'packages', name, 'src');
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** All bundles share one core, so `instanceof` holds across them. */
function optionsFor(outfile) {
  const shared = {
    name: 'shared-packages',
    setup: (bundler) =>
      bundler.onResolve(
        { filter: /^(@omoospace\/[\w/-]+|\.\/internal)$/ },
        ({ path, importer }) => {
          if (path === '@omoospace/core/public')
            return { path: join(sourceOf('core'), 'index.ts') };
          const owner = /^@omoospace\/(.+)/.exec(path)?.[1] ?? basename(dirname(dirname(importer)));
          const internal = relative(dirname(outfile), join(DIST, owner, 'internal.js'));
          return { path: `./${internal.split(sep).join('/')}`, external: true };
        },
      ),
  };
  return {
    absWorkingDir: ROOT,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    // V8 builds the tables of each \p{…} while it parses a file, used or not.
    supported: { 'regexp-unicode-property-escapes': false },
    plugins: [shared, vendored(outfile), lazyModules],
    logLevel: 'warning',
  };
}

/** Each entry is one file, which starts fast. */
function bundle(name, entry, outfile = join(DIST, name, `${entry}.js`)) {
  const entryPoints = [join(sourceOf(name), `${entry}.ts`)];
  return build({ ...optionsFor(outfile), entryPoints, outfile });
}

const CORE = join(DIST, 'core', 'internal.js');

const plugin = sourceOf('nx-plugin');
const implementations = [
  ...Object.values(readJson(join(plugin, 'generators.json')).generators).map(
    ({ factory }) => factory,
  ),
  ...Object.values(readJson(join(plugin, 'executors.json')).executors).map(
    ({ implementation }) => implementation,
  ),
];

rmSync(DIST, { recursive: true, force: true });
await Promise.all([
  buildInStages(CORE, optionsFor(CORE), {
    surveying: join(sourceOf('core'), 'stages', 'surveying.ts'),
    checking: join(sourceOf('core'), 'stages', 'checking.ts'),
    whole: join(sourceOf('core'), 'internal.ts'),
  }),
  ...['templates', 'plugin-host', 'plugin-sdk', 'report'].map((name) => bundle(name, 'internal')),
  bundle('cli', 'core-entry', join(DIST, 'core', 'index.js')),
  bundle('templates', 'index'),
  bundle('plugin-sdk', 'index'),
  bundle('plugin-sdk', 'testing'),
  build({ ...GUEST, absWorkingDir: ROOT, outfile: join(DIST, 'plugin-host', 'guest.mjs') }),
  build({
    ...PAGE,
    absWorkingDir: ROOT,
    outdir: join(DIST, 'report'),
    banner: licenceOf('preact'),
  }),
  bundle('cli', 'main'),
  buildVendored(),
  ...['index', ...implementations].map((entry) => bundle('nx-plugin', entry)),
]);
chmodSync(join(DIST, 'cli', 'main.js'), 0o755);
cpSync(plugin, join(DIST, 'nx-plugin'), {
  recursive: true,
  filter: (path) => path.endsWith('.json') || statSync(path).isDirectory(),
});
cpSync(join(sourceOf('templates'), 'built-in'), join(DIST, 'templates', 'built-in'), {
  recursive: true,
});

const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
execFileSync(process.execPath, [tsc, '-p', join(ROOT, 'tsconfig.types.json')], {
  stdio: ['ignore', 2, 2],
});

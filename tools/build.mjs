// Builds the inner packages into the one dist/ that is published.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { build, transform } from 'esbuild';
import { EDITOR_PAGE, GUEST, PAGE } from './bundles.mjs';
import { withDirectImports } from './direct-imports.mjs';
import { ROOT } from './repository.mjs';
import { buildVendored, lazyDevkit, licenceOf, licencesIn, vendored } from './vendor.mjs';

const DIST = join(ROOT, 'dist');
const PACKAGES = join(ROOT, 'packages');
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const sourceAt = (specifier) => realpathSync(createRequire(import.meta.url).resolve(specifier));
const pathBetween = (file, target) => `./${relative(dirname(file), target).split(sep).join('/')}`;

const plugin = join(PACKAGES, 'nx-plugin', 'src');
const implementations = ['generators', 'executors', 'migrations'].flatMap((registry) => {
  const { generators, executors } = readJson(join(plugin, `${registry}.json`));
  return Object.values(generators ?? executors).map(
    (each) => (each.factory ?? each.implementation).split('#')[0],
  );
});

/** Each under its place in dist. */
const ENTRIES = {
  'cli/main': 'cli/src/main.ts',
  'core/index': 'cli/src/core-entry.ts',
  'graph/scene/worker': 'graph/src/scene/worker.ts',
  'packaging/zip/worker': 'packaging/src/zip/worker.ts',
  'template-editor/worker': 'template-editor/src/worker.ts',
  'templates/index': 'templates/src/entry.ts',
  'plugin-sdk/index': 'plugin-sdk/src/entry.ts',
  'plugin-sdk/testing': 'plugin-sdk/src/testing.ts',
  ...Object.fromEntries(
    ['./index', ...implementations].map((path) => [
      `nx-plugin/${path.slice(2)}`,
      `nx-plugin/src/${path}.ts`,
    ]),
  ),
};

const innerPackages = {
  name: 'inner-packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^@omoospace\// }, ({ path }) => ({ path: sourceAt(path) }));
    // Whichever file the code lands in, `__dirname` is its source's folder as dist mirrors it.
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const [name, , ...below] = relative(PACKAGES, dirname(path)).split(sep);
      const folder = `(__dirname + "/#dist/${[name, ...below].join('/')}")`;
      const source = withDirectImports(readFileSync(path, 'utf8'), sourceAt);
      return { contents: source.replaceAll('__dirname', folder), loader: 'ts' };
    });
  },
};

const LANGUAGE = { platform: 'node', target: 'node20.19' };

/**
 * esbuild would export each name through two getters, which every call between chunks then pays for.
 * A shared chunk exports only functions, classes and constants, so plain properties do.
 */
function withPlainExports(path, text) {
  if (!basename(path).startsWith('chunk-')) return text;
  return text.replace(/^export \{([\w$\s,]*)\};$/m, (_, names) => {
    return `module.exports = {${names.replace(/(\S+) as ([\w$]+)/g, '$2: $1')}};`;
  });
}

/**
 * All entries share their chunks, so `instanceof` holds across them, and an `import()` loads only
 * what it needs. Only ES modules can be split, but Nx and Node load CommonJS faster.
 */
async function buildCode() {
  const { outputFiles } = await build({
    ...LANGUAGE,
    absWorkingDir: PACKAGES,
    entryPoints: Object.entries(ENTRIES).map(([out, path]) => ({ in: `./${path}`, out })),
    outdir: DIST,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    packages: 'external',
    format: 'esm',
    splitting: true,
    write: false,
    plugins: [innerPackages, vendored, lazyDevkit],
    logLevel: 'warning',
  });
  for (const { path, text } of outputFiles) {
    const placed = withPlainExports(path, text).replaceAll('#dist/', `${pathBetween(path, DIST)}/`);
    const { code } = await transform(placed, {
      ...LANGUAGE,
      supported: { 'dynamic-import': false },
      format: 'cjs',
      minifyWhitespace: true,
      minifySyntax: true,
      logOverride: { 'commonjs-variable-in-esm': 'silent' },
    });
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code);
  }
}

async function buildEditorPage() {
  const outdir = join(DIST, 'template-editor');
  const { metafile } = await build({ ...EDITOR_PAGE, absWorkingDir: ROOT, outdir, metafile: true });
  const script = join(outdir, 'page.js');
  writeFileSync(script, licencesIn(metafile) + readFileSync(script, 'utf8'));
}

/** The inner packages are not published, so their declarations reach each other by path. */
function buildTypes() {
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  execFileSync(process.execPath, [tsc, '-p', join(ROOT, 'tsconfig.types.json')], {
    stdio: ['ignore', 2, 2],
  });
  const types = join(DIST, 'types');
  for (const name of readdirSync(types, { recursive: true }).filter((each) =>
    each.endsWith('.d.ts'),
  )) {
    const path = join(types, name);
    const declared = (specifier) =>
      join(types, relative(PACKAGES, sourceAt(specifier)).replace(/\.ts$/, '.js'));
    writeFileSync(
      path,
      readFileSync(path, 'utf8').replace(/(?<=['"])@omoospace\/[\w/-]+/g, (specifier) =>
        pathBetween(path, declared(specifier)),
      ),
    );
  }
}

/** `nx migrate` plans only from a registry. This is its plan for a tarball or a git URL. */
function writeUpgrade() {
  const migrations = Object.entries(readJson(join(plugin, 'migrations.json')).generators).map(
    ([name, about]) => ({ ...about, package: 'omoospace', name }),
  );
  writeFileSync(join(DIST, 'upgrade.json'), `${JSON.stringify({ migrations }, null, 2)}\n`);
}

rmSync(DIST, { recursive: true, force: true });
await Promise.all([
  buildCode(),
  buildVendored(),
  buildEditorPage(),
  build({
    ...GUEST,
    absWorkingDir: ROOT,
    outfile: join(DIST, 'plugin-host', 'sandbox', 'guest.mjs'),
  }),
  build({
    ...PAGE,
    absWorkingDir: ROOT,
    outdir: join(DIST, 'report'),
    banner: licenceOf('preact'),
  }),
]);
chmodSync(join(DIST, 'cli', 'main.js'), 0o755);
cpSync(plugin, join(DIST, 'nx-plugin'), {
  recursive: true,
  filter: (path) => path.endsWith('.json') || statSync(path).isDirectory(),
});
cpSync(join(PACKAGES, 'generators', 'src'), join(DIST, 'nx-plugin', 'generators'), {
  recursive: true,
  filter: (path) => path.endsWith('.json') || !/(\.ts|options|setting)$/.test(path),
});
for (const [name, folder] of [
  ['templates', 'built-in'],
  ['cli', 'completion/scripts'],
])
  cpSync(join(PACKAGES, name, 'src', folder), join(DIST, name, folder), { recursive: true });
cpSync(
  join(PACKAGES, 'build', 'src', 'recipes', 'blender.py'),
  join(DIST, 'build', 'recipes', 'blender.py'),
);
writeUpgrade();
buildTypes();

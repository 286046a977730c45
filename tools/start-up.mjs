// What the build does for start-up, which is most of a `route` call and of a cache hit.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { build, transform } from 'esbuild';
import { ROOT } from './repository.mjs';

const require = createRequire(import.meta.url);

/** Every command loads these. As one file each, they load in a third of the time. */
const ENTRIES = {
  // The same code as ES modules, which bundle into one scope.
  yaml: join(dirname(require.resolve('yaml/package.json')), 'browser', 'index.js'),
  commander: require.resolve('commander'),
};
const VENDORED = Object.keys(ENTRIES);
const fileOf = (name) => join(ROOT, 'dist', 'vendor', `${name}.js`);

/** The banner of a bundle that holds this library. */
export function licenceOf(name) {
  return {
    js: `/*! ${name}\n${readFileSync(join(ROOT, 'node_modules', name, 'LICENSE'), 'utf8')}*/`,
  };
}

export function buildVendored() {
  const builds = VENDORED.map((name) =>
    build({
      entryPoints: [ENTRIES[name]],
      outfile: fileOf(name),
      bundle: true,
      minify: true,
      platform: 'node',
      target: 'node20.19',
      plugins: [lazyModules],
      banner: licenceOf(name),
      logLevel: 'warning',
    }),
  );
  return Promise.all(builds);
}

export const vendored = (outfile) => ({
  name: 'vendored',
  setup: (bundler) =>
    bundler.onResolve({ filter: new RegExp(`^(${VENDORED.join('|')})$`) }, ({ path }) => ({
      path: `./${relative(dirname(outfile), fileOf(path)).split(sep).join('/')}`,
      external: true,
    })),
});

/** These take long to load, so each waits until one of its names is used. */
export const lazyModules = {
  name: 'lazy-modules',
  setup(bundler) {
    const filter =
      /^(@nx\/devkit|node:(child_process|crypto|fs\/promises|os|stream|stream\/promises|zlib))$/;
    bundler.onResolve({ filter }, ({ path, namespace }) =>
      namespace === 'lazy' ? { path, external: true } : { path, namespace: 'lazy' },
    );
    bundler.onLoad({ filter, namespace: 'lazy' }, ({ path }) => ({
      contents: `let loaded;
        for (const name of ${JSON.stringify(Object.keys(require(path)))})
          Object.defineProperty(exports, name, { enumerable: true, get: () => (loaded ??= require('${path}'))[name] });`,
    }));
  },
};

/**
 * Builds a module each of whose names loads only the first stage that has it. Only ES modules
 * can be split, but CommonJS loads faster.
 */
export async function buildInStages(outfile, options, stages) {
  const outdir = dirname(outfile);
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: stages,
    outdir,
    format: 'esm',
    splitting: true,
    metafile: true,
    write: false,
  });
  mkdirSync(outdir, { recursive: true });
  const { target, supported } = options;
  for (const { path, text } of outputFiles) {
    const minified = { minifyWhitespace: true, minifySyntax: true };
    const { code } = await transform(text, { format: 'cjs', target, supported, ...minified });
    // Plain values, where esbuild leaves a getter that each call from another chunk would run.
    writeFileSync(path, `${code}module.exports = { ...module.exports };\n`);
  }

  const outputs = new Map(
    Object.entries(metafile.outputs).map(([path, output]) => [basename(path), output]),
  );
  const files = Object.keys(stages).map((stage) => `${stage}.js`);
  const homes = files
    .toReversed()
    .flatMap((file) => outputs.get(file).exports.map((name) => [name, `./${file}`]));
  writeFileSync(
    outfile,
    `for (const [name, file] of Object.entries(${JSON.stringify(Object.fromEntries(homes))})) {
  let value;
  Object.defineProperty(exports, name, { enumerable: true, get: () => (value ??= require(file)[name]) });
}
`,
  );
}

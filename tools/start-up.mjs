// What the build does for start-up, which is most of a `route` call and of a cache hit.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './repository.mjs';

const require = createRequire(import.meta.url);

/** Every command loads these. As one file each, they load in a third of the time. */
const VENDORED = ['yaml', 'commander'];
const fileOf = (name) => join(ROOT, 'dist', 'vendor', `${name}.js`);

export function buildVendored() {
  const builds = VENDORED.map((name) =>
    build({
      entryPoints: [require.resolve(name)],
      outfile: fileOf(name),
      bundle: true,
      minify: true,
      platform: 'node',
      target: 'node20.19',
      plugins: [lazyModules],
      banner: {
        js: `/*! ${name}\n${readFileSync(join(ROOT, 'node_modules', name, 'LICENSE'), 'utf8')}*/`,
      },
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
      contents: `for (const name of ${JSON.stringify(Object.keys(require(path)))})
        Object.defineProperty(exports, name, { enumerable: true, get: () => require('${path}')[name] });`,
    }));
  },
};

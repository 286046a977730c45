// What the build does for start-up, which is most of a `route` call and of a cache hit.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './repository.mjs';

const require = createRequire(import.meta.url);

const namesOf = (name, names) => ({
  stdin: { contents: `export { ${names} } from '${name}';`, resolveDir: ROOT },
});

/** Every command loads the first two. As one file each, they load in a third of the time. */
const ENTRIES = {
  // The same code as ES modules, which bundle into one scope.
  yaml: {
    entryPoints: [join(dirname(require.resolve('yaml/package.json')), 'browser', 'index.js')],
  },
  commander: { entryPoints: [require.resolve('commander')] },
  // ES modules, which not every Node that we run on can require.
  '@clack/prompts': namesOf('@clack/prompts', 'isCancel, select'),
  hucre: namesOf('hucre', 'formatValue, readXlsx'),
};
const VENDORED = Object.keys(ENTRIES);
const fileOf = (name) => join(ROOT, 'dist', 'vendor', `${name}.js`);

/** The banner of a bundle that holds this library. */
export function licenceOf(name) {
  const folder = join(ROOT, 'node_modules', name);
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return { js: `/*! ${name}\n${readFileSync(join(folder, file), 'utf8')}*/` };
}

/** The banners of all the libraries that a build took in. */
export function licencesIn({ inputs }) {
  const held = Object.keys(inputs).flatMap(
    (path) => /node_modules\/((.*node_modules\/)?(@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  return [...new Set(held)].map((each) => `${licenceOf(each).js}\n`).join('');
}

export function buildVendored() {
  const builds = VENDORED.map(async (name) => {
    const { metafile, outputFiles } = await build({
      ...ENTRIES[name],
      absWorkingDir: ROOT,
      bundle: true,
      minify: true,
      platform: 'node',
      target: 'node20.19',
      metafile: true,
      write: false,
      logLevel: 'warning',
    });
    mkdirSync(dirname(fileOf(name)), { recursive: true });
    writeFileSync(fileOf(name), licencesIn(metafile) + outputFiles[0].text);
  });
  return Promise.all(builds);
}

export const vendored = {
  name: 'vendored',
  setup: (bundler) =>
    bundler.onResolve({ filter: new RegExp(`^(${VENDORED.join('|')})$`) }, ({ path }) => ({
      path: `#dist/vendor/${path}.js`,
      external: true,
    })),
};

/** Nx loads the plugin for every command, and the devkit takes longer than all our code. So it waits until one of its names is used. */
export const lazyDevkit = {
  name: 'lazy-devkit',
  setup(bundler) {
    const filter = /^@nx\/devkit$/;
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
 * Has chunks hand each other plain values. esbuild would make a getter of each name, which takes
 * a fifth of the code, and which each call from another chunk would run.
 */
export function withPlainChunks(code, path) {
  const imported = code
    .replace(/^import "[./\w]*\/chunk-\w+\.js";\n/gm, '')
    .replace(
      /^import \{([^}]*)\} from ("[./\w]*\/chunk-\w+\.js");$/gm,
      (_, names, chunk) => `var {${names.replaceAll(' as ', ': ')}} = require(${chunk});`,
    );
  if (!/chunk-\w+\.js$/.test(path)) return imported;
  return imported.replace(
    /^export \{([^}]*)\};$/m,
    (_, names) => `module.exports = {${names.replace(/(\S+) as (\w+)/g, '$2: $1')}};`,
  );
}

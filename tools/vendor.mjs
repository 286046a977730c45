// The libraries that the build puts into dist/vendor, each with its licence.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './repository.mjs';

const require = createRequire(import.meta.url);

const namesOf = (name, names) => ({
  stdin: { contents: `export { ${names} } from '${name}';`, resolveDir: ROOT },
});

const whole = (name) => ({ entryPoints: [require.resolve(name)] });
const MCP = '@modelcontextprotocol/sdk';
const MCP_PARTS = [
  'client/index.js',
  'client/stdio.js',
  'server/index.js',
  'server/stdio.js',
  'types.js',
];

const ENTRIES = {
  // Every command loads these. As one file each, they load in a third of the time.
  yaml: whole('yaml'),
  commander: whole('commander'),
  // ES modules, which not every Node that we run on can require.
  '@clack/prompts': namesOf('@clack/prompts', 'isCancel, select'),
  hucre: namesOf('hucre', 'formatValue, readXlsx'),
  // Installed, these would bring tens of megabytes that we never load.
  [MCP]: {
    stdin: {
      contents: MCP_PARTS.map((part) => `export * from '${MCP}/${part}';`).join(''),
      resolveDir: ROOT,
    },
  },
  '@zip.js/zip.js': whole('@zip.js/zip.js'),
  jschardet: whole('jschardet'),
  'sql.js': whole('sql.js'),
  'tar-stream': whole('tar-stream'),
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
    // It looks for this beside itself.
    if (name === 'sql.js')
      copyFileSync(
        require.resolve('sql.js/dist/sql-wasm.wasm'),
        join(dirname(fileOf(name)), 'sql-wasm.wasm'),
      );
  });
  return Promise.all(builds);
}

export const vendored = {
  name: 'vendored',
  setup: (bundler) =>
    bundler.onResolve({ filter: new RegExp(`^(${VENDORED.join('|')})(/|$)`) }, ({ path }) => ({
      path: `#dist/vendor/${VENDORED.find((name) => path.startsWith(name))}.js`,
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

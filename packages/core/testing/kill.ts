import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderWith } from '.';
import { LIBRARIES } from './libraries';

const bundles = new Map();

export function bundleOf(entry) {
  if (bundles.has(entry)) return bundles.get(entry);
  const outfile = join(
    folderWith({ node_modules: { link: join(__dirname, '../../../node_modules') } }),
    'product.js',
  );
  const modules = [entry, '../src/disk/disk', '../src/model/omoospace', '../src/scan/config'];
  buildSync({
    stdin: {
      contents: modules.map((path) => `export * from ${JSON.stringify(path)};`).join(''),
      resolveDir: __dirname,
    },
    outfile,
    bundle: true,
    // Hundreds of processes load it, and one small file loads fastest.
    external: LIBRARIES.filter((name) => !/^(yaml|ignore|picomatch)$/.test(name)),
    minifyWhitespace: true,
    platform: 'node',
  });
  return bundles.set(entry, outfile).get(entry);
}

const CHANGES = [
  'mkdir',
  'rename',
  'rm',
  'rmdir',
  'unlink',
  'writeFile',
  'copyFile',
  'symlink',
  'link',
  'utimes',
];

/**
 * Runs `script`, the body of an async function of `product`, in a process of its own that gets
 * SIGKILL just before its `step`th change to the disk. Returns whether it got that far.
 * `product` has what the file `entry` exports, and what reads an omoospace.
 */
export function isKilledAt(entry, step, script) {
  // A script that never gets to its end would keep its test going for ever.
  expect(step).toBeLessThan(200);
  const program = `
    const fs = require('node:fs');
    let left = ${step};
    const count = (owner, name) => {
      const call = owner[name];
      owner[name] = (...args) => (--left === 0 && process.kill(process.pid, 'SIGKILL'), call(...args));
    };
    for (const name of ${JSON.stringify(CHANGES)}) count(fs, name + 'Sync'), count(fs.promises, name);
    count(fs, 'writeSync'), count(fs, 'write');
    (async (product) => { ${script} })(require(${JSON.stringify(bundleOf(entry))})).then(() => console.log('done'));`;
  // Node would parse the extra certificates at each start.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', program], {
    encoding: 'utf8',
    env,
  });
  expect(stderr).toBe('');
  return stdout !== 'done\n';
}

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderWith } from '.';

let bundle;

function coreBundle() {
  if (bundle) return bundle;
  bundle = join(
    folderWith({ node_modules: { link: join(__dirname, '../../../node_modules') } }),
    'core.js',
  );
  buildSync({
    entryPoints: [join(__dirname, '../src/internal.ts')],
    outfile: bundle,
    bundle: true,
    packages: 'external',
    platform: 'node',
  });
  return bundle;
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
 * Runs `script`, the body of an async function of `core`, in a process of its own that gets
 * SIGKILL just before its `step`th change to the disk. Returns whether it got that far.
 */
export function isKilledAt(step, script) {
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
    count(fs, 'writeSync');
    (async (core) => { ${script} })(require(${JSON.stringify(coreBundle())})).then(() => console.log('done'));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', program], { encoding: 'utf8' });
  expect(stderr).toBe('');
  return stdout !== 'done\n';
}

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { confinedPath, limit, OmoospaceError } from '@omoospace/core/base';
import { whyNotPortable } from '@omoospace/core/names';
import { isLeftOut, type PluginFiles, sizeGuard } from './plugin-files';

/** The files of an npm tarball, read in memory. */
export async function readTarball(path: string): Promise<PluginFiles> {
  const refuse = (problem: string) =>
    new OmoospaceError('invalid-package', `${path} ${problem}.`, 'Ask its maker for a new one.');
  const files = new Map<string, Buffer>();
  const count = sizeGuard(path);
  sizeGuard(path)(statSync(path).size);
  const extract = (await import('tar-stream')).extract();
  try {
    extract.end(
      gunzipSync(readFileSync(path), {
        maxOutputLength: 2 * limit('pluginMegabytes').value * 2 ** 20,
      }),
    );
    for await (const entry of extract) {
      const { name, type, size = 0 } = entry.header;
      count(size);
      const inside = confinedPath(name)?.normalize();
      const bytes = await buffer(entry);
      if (inside === undefined || (type !== 'file' && type !== 'directory'))
        throw refuse(`holds ${name}, which is a link or leads out`);
      if (type === 'directory' || isLeftOut(inside)) continue;
      if (inside.split('/').some(whyNotPortable))
        throw refuse(`holds ${name}, a name that not every system can hold`);
      files.set(inside, bytes);
    }
  } catch (error) {
    throw error instanceof OmoospaceError
      ? error
      : refuse(`is no whole .tgz of a plugin's size (${(error as Error).message})`);
  }
  // npm wraps all files in one top folder.
  return files.has('plugin.json')
    ? files
    : new Map([...files].map(([name, bytes]) => [name.slice(name.indexOf('/') + 1), bytes]));
}

export async function writeTarball(files: PluginFiles): Promise<Buffer> {
  const pack = (await import('tar-stream')).pack();
  for (const [path, bytes] of files)
    pack.entry({ name: `package/${path}`, mtime: new Date(499_162_500_000) }, bytes);
  pack.finalize();
  return gzipSync(await buffer(pack));
}

/** A registry package name, with an optional version or tag. Not a git URL, as npm would run its scripts. */
export function isNpmName(text: string): boolean {
  return (
    /^(@[a-z0-9][\w.-]*\/)?[a-z0-9][\w.-]*(@[\w.^~*+-]+)?$/i.test(text) &&
    !/\.(tgz|tar|tar\.gz)$/i.test(text)
  );
}

/** Runs `npm pack` with the user's npm settings and login, and without the package's scripts. */
export function npmPack(cwd: string, ...args: string[]): string {
  const isWindows = process.platform === 'win32';
  const words = ['pack', '--ignore-scripts', '--json', ...args].map((word) =>
    isWindows ? `"${word}"` : word,
  );
  const { status, stdout, stderr, error } = spawnSync('npm', words, {
    cwd,
    shell: isWindows,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status === 0) return stdout;
  const cause =
    error?.message ?? /"summary": "(.*)"/.exec(stdout)?.[1] ?? stderr.trim().split('\n')[0];
  throw new OmoospaceError(
    'not-found',
    `npm could not pack ${args[0]}: ${cause}.`,
    'Give a folder, a .tgz, or a name on your registry.',
  );
}

export async function fetchFromNpm(name: string, workspaceRoot: string): Promise<PluginFiles> {
  const folder = mkdtempSync(join(tmpdir(), 'omoospace-plugin-'));
  try {
    // Without a version, npm would pack a local folder of that name.
    npmPack(
      workspaceRoot,
      /.@/.test(name) ? name : `${name}@latest`,
      `--pack-destination=${folder}`,
      '--no-dry-run',
    );
    return await readTarball(join(folder, readdirSync(folder)[0] ?? ''));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));

const STAMP = join(ROOT, 'node_modules', '.installed-from');

function lockfileDigest() {
  return createHash('sha256')
    .update(readFileSync(join(ROOT, 'package-lock.json')))
    .digest('hex');
}

/** Notes that node_modules matches the lockfile. */
export function markInstalled() {
  writeFileSync(STAMP, lockfileDigest());
}

/** Installs the dependencies, unless they are already those of the lockfile. */
export function ensureInstalled() {
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lockfileDigest()) return;
  // The flags undo what an outer `npm pack --dry-run` or NODE_ENV=production hands down.
  const command = 'npm ci --ignore-scripts --include=dev --no-dry-run --no-global --no-json';
  // To stderr, since `npm pack` prints the tarball's name on stdout.
  const { status } = spawnSync(command, { cwd: ROOT, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  markInstalled();
}

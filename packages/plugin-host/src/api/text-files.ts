import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  confinedPath,
  decodeText,
  encodeText,
  limit,
  OmoospaceError,
  pathFrom,
} from '@omoospace/core/base';
import {
  isTaken,
  realDisk,
  newBackupFolder,
  unchangedGuard,
  writeWhole,
} from '@omoospace/core/disk';
import { whyNotPortable } from '@omoospace/core/names';
import { tryReadFile } from '@omoospace/core/profile';
import { type FileStat, PermissionDeniedError } from '@omoospace/plugin-sdk';
import { textIn } from './arguments';

/** Resolves a path in `root`. Throws if the path, or a symlink in it, leads outside `allowedFolders`. */
export function confined(
  root: string,
  typed: unknown,
  allowedFolders: readonly string[] = [root],
): string {
  const path = confinedPath(textIn(typed, 'A path'));
  const denied = (reason: string) => new PermissionDeniedError(`${typed as string} ${reason}.`);
  if (path === undefined) throw denied('is outside what the plugin may reach');
  const absolute = join(root, path);
  const [real] = allowedFolders.flatMap(
    (home) => pathFrom(realPathOf(home), realPathOf(absolute)) ?? [],
  );
  if (real === undefined) throw denied('leads out through a link');
  // Such as .git and .env.
  if (
    `${path}/${real}`
      .split('/')
      .some((name) => name.startsWith('.') || (name && whyNotPortable(name)))
  )
    throw denied('is hidden from plugins');
  return absolute;
}

/** Also works for a path that does not exist yet. */
function realPathOf(path: string): string {
  if (!isTaken(path)) return join(realPathOf(dirname(path)), basename(path));
  if (realDisk.follow(path)) return realpathSync.native(path);
  throw new PermissionDeniedError(`${basename(path)} is a link that leads nowhere.`);
}

export function statOf(path: string): FileStat | undefined {
  if (!realDisk.follow(path)) return undefined;
  const stats = statSync(path);
  return {
    type: stats.isDirectory() ? 'directory' : 'file',
    size: stats.size,
    mtime: stats.mtimeMs,
  };
}

export function readText(path: string) {
  const saved = tryReadFile(realDisk, '', path, limit('pluginFileMegabytes'));
  const decoded = 'bytes' in saved ? decodeText(saved.bytes) : undefined;
  if ('bytes' in saved && decoded) return { ...decoded, bytes: saved.bytes };
  throw new OmoospaceError(
    'unreadable',
    `Cannot open ${basename(path)} as text.`,
    'failure' in saved ? saved.failure : 'Give a text file.',
  );
}

export function assertSmall(bytes: number, what: string): void {
  const { value, variable } = limit('pluginFileMegabytes');
  if (bytes > value * 2 ** 20)
    throw new OmoospaceError(
      'limit',
      `${what} is over the limit of ${value} MB.`,
      `Make it smaller, or raise ${variable}.`,
    );
}

/** Overwrites a user's text file in its own encoding. Returns the path of the old version's backup. */
export async function writeText(
  workspaceRoot: string,
  path: string,
  text: string,
): Promise<string | undefined> {
  assertSmall(Buffer.byteLength(text), basename(path));
  const old = isTaken(path) ? readText(path) : undefined;
  const bytes = old ? encodeText(text.replaceAll('\r\n', '\n'), old.form) : Buffer.from(text);
  if (!bytes)
    throw new OmoospaceError(
      'unwritable',
      `${basename(path)} cannot hold the new text in its encoding.`,
      'Save it as UTF-8.',
    );
  if (old?.bytes.equals(bytes)) return undefined;
  const backup =
    old &&
    join(await makeBackupFolder(workspaceRoot), pathFrom(workspaceRoot, path) ?? basename(path));
  if (backup) await writeWhole(backup, old.bytes);
  await writeWhole(path, bytes, unchangedGuard(old?.bytes));
  return backup;
}

/** Creates a backup folder for replaced files, which git ignores. */
export async function makeBackupFolder(workspaceRoot: string): Promise<string> {
  let folder = newBackupFolder(workspaceRoot);
  while (isTaken(folder)) folder += '+';
  await writeWhole(join(dirname(folder), '.gitignore'), '*\n');
  return folder;
}

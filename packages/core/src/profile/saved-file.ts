import { join } from 'node:path';
import { causeOf, remedyFor } from '../base/error';
import { limit, type Limit } from '../base/limits';
import type { Disk } from '../disk/disk';
import { runDiskCalls } from '../disk/disk-calls';

/** A profile or settings file as it is on disk, or the reason why it could not be read. */
export type SavedFile =
  { path: string; bytes: Buffer; absolute?: string } | { path: string; failure: string };

export function tryReadFile(
  disk: Disk,
  root: string,
  path: string,
  limited = limit('profileMegabytes'),
): SavedFile {
  try {
    const absolute = join(root, path);
    const bytes = disk.read(absolute, limited.value * 2 ** 20);
    return bytes ? { path, bytes, absolute } : tooLarge(path, limited);
  } catch (error) {
    return {
      path,
      failure: `The file cannot be read: ${causeOf(error)}. ${remedyFor(error, 'Restore it or its permissions.')}`,
    };
  }
}

/** In the order of `paths`. On a slow disk many are under way at a time. */
export async function tryReadFiles(
  disk: Disk,
  root: string,
  paths: readonly string[],
): Promise<SavedFile[]> {
  const limited = limit('profileMegabytes');
  const read = (path: string) => tryReadFile(disk, root, path, limited);
  const files: SavedFile[] = [];
  await runDiskCalls<string, SavedFile | undefined>(paths, {
    now: read,
    later: disk.readLater && (async (path) => void (await disk.readLater?.(join(root, path)))),
    // The disk caches what it has read. A failed read is repeated, to get the reason.
    answered: (path, saved) => files.push(saved ?? read(path)),
    failed: (path) => files.push(read(path)),
  });
  return files;
}

export function tooLarge(path: string, { value, variable }: Limit): SavedFile {
  return {
    path,
    failure: `The file is over the limit of ${value} MB. Shorten it, or raise ${variable}.`,
  };
}

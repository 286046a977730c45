// Copies a file, or its permissions and times.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { ignoringFsErrors } from '@omoospace/core/base';
import {
  copyAccess,
  discard,
  flushFile,
  makeFolders,
  retryWhileBusy,
  renamePatiently,
  temporaryBeside,
} from '@omoospace/core/disk';

/** Gives a new file the access and the time of another. */
export function copyMetadata(
  path: string,
  like: string,
  laterSeconds: number,
  hasAcl?: boolean,
): void {
  const { atimeMs, mtimeMs } = fs.lstatSync(like);
  fs.utimesSync(path, atimeMs / 1000, mtimeMs / 1000 + laterSeconds);
  copyAccess(like, path, hasAcl);
}

/**
 * A hard link costs no time or space. A file that already has hard links is copied, as it could change
 * through them.
 */
export function linkOrCopy(from: string, to: string, hasAcl?: boolean): void {
  const stats = fs.lstatSync(from);
  makeFolders(dirname(to));
  if (stats.nlink === 1 && succeeds(() => fs.linkSync(from, to))) return;
  const copy = temporaryBeside(to);
  try {
    retryWhileBusy(() =>
      fs.copyFileSync(from, copy, fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE),
    );
    if (!(stats.mode & 0o200)) fs.chmodSync(copy, 0o600);
    flushFile(copy);
    copyMetadata(copy, from, 0, hasAcl);
    renamePatiently(copy, to);
  } finally {
    discard(copy);
  }
}

/** False if the file system call failed. */
export const succeeds = (attempt: () => void) => ignoringFsErrors(() => (attempt(), true)) ?? false;

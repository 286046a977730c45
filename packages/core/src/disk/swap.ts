import fs from 'node:fs';
import { basename } from 'node:path';
import { systemCode, ignoringFsErrors } from '../base/error';
import { discard, retryWhileBusy, renamePatiently, SCAN_MS } from './busy';
import { abandonedIn, purposeOf, temporaryBeside } from './temporary';

/** Whether anything has this name, even a broken symbolic link. */
export function isTaken(path: string): boolean {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    if (systemCode(error) === 'ENOTDIR') return false;
    throw error;
  }
}

/** The error for a name that is taken. */
const taken = () => Object.assign(new Error('The name is taken'), { code: 'EEXIST' });

export function assertFree(path: string): void {
  if (isTaken(path)) throw taken();
}

/** macOS would link to a symbolic link's target, and no system links a folder. */
export function canBeLinked(path: string): boolean {
  const stats = fs.lstatSync(path);
  return stats.isFile() || (stats.isSymbolicLink() && process.platform === 'linux');
}

/**
 * Renames without overwriting. Node's only rename overwrites silently. A hard link never does, so
 * our temporaries get their names that way. For anything else, the name is checked just before.
 */
export function renameToFree(from: string, to: string): void {
  const purpose = purposeOf(basename(from));
  const wait = purpose === 'tmp' ? SCAN_MS : undefined;
  if (purpose && canBeLinked(from) && tryHardLink(from, to)) {
    // The file already has its new name. If the old name stays, the next run removes it.
    ignoringFsErrors(() => retryWhileBusy(() => fs.unlinkSync(from), wait));
    return;
  }
  retryWhileBusy(() => {
    assertFree(to);
    fs.renameSync(from, to);
  }, wait);
}

/** False where the disk has no hard links, or refuses this one. */
function tryHardLink(from: string, to: string): boolean {
  try {
    fs.linkSync(from, to);
    return true;
  } catch (error) {
    if (!systemCode(error) || systemCode(error) === 'EEXIST') throw error;
    return false;
  }
}

/**
 * Replaces `target` with `fresh`, and returns the old one's new path. Node cannot swap two folders
 * atomically, so for an instant both exist, complete, under hidden names.
 */
export function swapIn(fresh: string, target: string): string {
  const old = temporaryBeside(target, 'old');
  renamePatiently(target, old);
  try {
    renameToFree(fresh, target);
  } catch (error) {
    // If the name was taken meanwhile, `recover` finds the old one later.
    if (!isTaken(target)) renameToFree(old, target);
    throw error;
  }
  return old;
}

/**
 * Cleans up after killed runs. Restores what was moved aside, or passes it to `retire` if it was
 * replaced.
 */
export async function recover(
  folder: string,
  retire: (old: string, target: string) => unknown,
): Promise<void> {
  for (const { path, target, purpose } of abandonedIn(folder)) {
    if (purpose === 'tmp') discard(path);
    else if (isTaken(target)) await retire(path, target);
    else renameToFree(path, target);
  }
}

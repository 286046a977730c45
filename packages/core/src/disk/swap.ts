import fs from 'node:fs';
import { basename } from 'node:path';
import { systemCode, tolerating } from '../base/error';
import { discard, patiently, renamePatiently, SCAN_MS } from './busy';
import { abandonedIn, purposeOf, temporaryBeside } from './temporary';

/** Whether anything has this name, be it a link that leads nowhere. */
export function isTaken(path: string): boolean {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    if (systemCode(error) === 'ENOTDIR') return false;
    throw error;
  }
}

/** The error of a name that is not free. */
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
 * A plain rename replaces what is there without a word, and Node has no other. A hard link never
 * does, so a temporary of ours gets its name that way. Anything else looks at the last instant.
 */
export function renameToFree(from: string, to: string): void {
  const purpose = purposeOf(basename(from));
  const wait = purpose === 'tmp' ? SCAN_MS : undefined;
  if (purpose && canBeLinked(from) && isLinked(from, to)) {
    // The file has its name by now, so a second one that stays is only litter for the next run.
    tolerating(() => patiently(() => fs.unlinkSync(from), wait));
    return;
  }
  patiently(() => {
    assertFree(to);
    fs.renameSync(from, to);
  }, wait);
}

/** False where the disk has no hard links, or refuses this one. */
function isLinked(from: string, to: string): boolean {
  try {
    fs.linkSync(from, to);
    return true;
  } catch (error) {
    if (!systemCode(error) || systemCode(error) === 'EEXIST') throw error;
    return false;
  }
}

/**
 * Puts `fresh` in the place of `target`, and returns where the old one now is. Node cannot
 * exchange two folders in one step, so for an instant both are whole under hidden names.
 */
export function swapIn(fresh: string, target: string): string {
  const old = temporaryBeside(target, 'old');
  renamePatiently(target, old);
  try {
    renameToFree(fresh, target);
  } catch (error) {
    // Where the name was taken in that instant, `recover` finds it.
    if (!isTaken(target)) renameToFree(old, target);
    throw error;
  }
  return old;
}

/** Clears up after killed runs. What had stepped aside returns, unless it was replaced: that goes to `retire`. */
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

import fs from 'node:fs';
import { basename } from 'node:path';
import { systemCode } from '../base/error';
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

/** A plain rename replaces what is there without a word, and Node has no other. So it looks at the last instant. */
export function renameToFree(from: string, to: string): void {
  patiently(
    () => {
      if (isTaken(to)) throw Object.assign(new Error('The name is taken'), { code: 'EEXIST' });
      fs.renameSync(from, to);
    },
    from.endsWith('.tmp') && purposeOf(basename(from)) ? SCAN_MS : undefined,
  );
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

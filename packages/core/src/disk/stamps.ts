import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../base/error';
import { childPath } from '../base/paths';
import { retryWhileBusy } from './busy';
import { isSameStamp } from './stamp';
import { isTaken, renameToFree } from './swap';

/**
 * The stats of a file, or of everything in a folder, by relative path. Parents come first. Taken
 * before a read, they later prove that nothing has been saved since.
 */
export type Stamps = ReadonlyMap<string, fs.Stats>;

/** The name prefix for a file that was saved to while we were removing it. */
export const KEPT_PREFIX = 'omoospace-kept-';

function stampAt(path: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (systemCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Empty if `top` does not exist. */
export function stampsOf(top: string): Stamps {
  const stamps = new Map<string, fs.Stats>();
  const paths = [''];
  for (const path of paths) {
    const stamp = stampAt(join(top, path));
    if (stamp) stamps.set(path, stamp);
    if (stamp?.isDirectory())
      for (const name of fs.readdirSync(join(top, path))) paths.push(childPath(path, name));
  }
  return stamps;
}

function isSame(old: fs.Stats | undefined, now: fs.Stats, wasRenamed: boolean) {
  if (!old || old.isDirectory() || now.isDirectory())
    return old?.isDirectory() === true && now.isDirectory();
  return isSameStamp(old, now, wasRenamed);
}

/** A path from `top` that has been saved, added or removed since. It is '' for `top` itself. */
export function changedSince(top: string, stamps: Stamps, wasRenamed = false): string | undefined {
  const now = stampsOf(top);
  for (const [path, stamp] of now) if (!isSame(stamps.get(path), stamp, wasRenamed)) return path;
  return [...stamps.keys()].find((path) => !now.has(path));
}

/** Removes each unchanged file, and the folders that become empty. True if nothing is left. */
export function removeStamped(top: string, stamps: Stamps): boolean {
  let ms: number | undefined;
  for (const [path, old] of [...stamps].reverse()) {
    const absolute = join(top, path);
    try {
      retryWhileBusy(() => {
        const now = stampAt(absolute);
        if (!now || !isSame(old, now, true)) return;
        if (now.isDirectory()) fs.rmdirSync(absolute);
        else fs.unlinkSync(absolute);
      }, ms);
    } catch (error) {
      if (!systemCode(error)) throw error;
      ms = 0;
    }
  }
  return !isTaken(top);
}

/** Renames a hidden temporary to a visible name beside `target`, and returns the new path. */
export function keepBeside(hidden: string, target: string): string {
  const pathWith = (mark: string) => join(dirname(target), KEPT_PREFIX + mark + basename(target));
  let path = pathWith('');
  for (let number = 2; isTaken(path); number++) path = pathWith(`${number}-`);
  renameToFree(hidden, path);
  return path;
}

/**
 * Renames `hidden` back to `target`. If that name is taken, keeps it beside `target` and returns
 * its path.
 */
export function putBack(hidden: string, target: string): string | undefined {
  try {
    return void renameToFree(hidden, target);
  } catch (error) {
    if (systemCode(error) !== 'EEXIST') throw error;
  }
  if (!isSameFile(hidden, target)) return keepBeside(hidden, target);
  return void retryWhileBusy(() => fs.unlinkSync(hidden));
}

/** Two hard links to one file, as left by a run that was killed between `link` and `unlink`. */
function isSameFile(a: string, b: string): boolean {
  const one = stampAt(a);
  const other = stampAt(b);
  return !!one?.isFile() && !!other && one.nlink > 1 && isSame(one, other, false);
}

/** The total size of the files in `stamps`. */
export function bytesIn(stamps: Stamps): number {
  let bytes = 0;
  for (const stamp of stamps.values()) if (stamp.isFile()) bytes += stamp.size;
  return bytes;
}

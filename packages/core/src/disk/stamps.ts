import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../base/error';
import { childPath } from '../base/paths';
import { patiently } from './busy';
import { isSameStamp } from './stamp';
import { isTaken, renameToFree } from './swap';

/**
 * What a file, or each thing in a folder, looked like at one moment, under its path from there.
 * Parents come first. Taken before something is read, they later prove that nobody has saved since.
 */
export type Stamps = ReadonlyMap<string, fs.Stats>;

/** Starts the name of what was saved to while we were taking it away. */
export const KEPT = 'omoospace-kept-';

function stampAt(path: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (systemCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Empty where nothing is there. */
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

/** Removes each file that still has its stamp, and the folders that this empties. True if that was all. */
export function removeStamped(top: string, stamps: Stamps): boolean {
  let ms: number | undefined;
  for (const [path, old] of [...stamps].reverse()) {
    const absolute = join(top, path);
    try {
      patiently(() => {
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

/** Brings something from under a hidden name back into sight, beside `target`. Gives its new path. */
export function keepBeside(hidden: string, target: string): string {
  const pathWith = (mark: string) => join(dirname(target), KEPT + mark + basename(target));
  let path = pathWith('');
  for (let number = 2; isTaken(path); number++) path = pathWith(`${number}-`);
  renameToFree(hidden, path);
  return path;
}

/** Gives what had stepped aside its name again. If that is taken, it stays beside it, and this gives its path. */
export function putBack(hidden: string, target: string): string | undefined {
  try {
    return void renameToFree(hidden, target);
  } catch (error) {
    if (systemCode(error) !== 'EEXIST') throw error;
  }
  if (!isSameFile(hidden, target)) return keepBeside(hidden, target);
  return void patiently(() => fs.unlinkSync(hidden));
}

/** As a run leaves it that was killed between a link and the removal of the old name. */
function isSameFile(a: string, b: string): boolean {
  const one = stampAt(a);
  const other = stampAt(b);
  return !!one?.isFile() && !!other && one.nlink > 1 && isSame(one, other, false);
}

/** The size of the files among some stamps. */
export function bytesIn(stamps: Stamps): number {
  let bytes = 0;
  for (const stamp of stamps.values()) if (stamp.isFile()) bytes += stamp.size;
  return bytes;
}

import { statSync } from 'node:fs';
import type { SavedFolder } from './index-file';

/** The scenes of an index, whose stamps a second thread compares while the first lists the folders. */
export interface Recheck {
  top: string;
  /** Those of the index, as JSON. One text passes to a thread far faster than a list. */
  folders: string;
  /** A row for each path, which starts with its stamp. */
  numbers: Float64Array;
  /** Shared. It gets a 1 for each path that still has its stamp. */
  isSame: Uint8Array;
}

/** Starts at the end, since the first thread will start at the other. */
export function recheck({ top, folders, numbers, isSame }: Recheck): void {
  const width = numbers.length / isSame.length;
  let row = isSame.length;
  for (const [start, names] of (JSON.parse(folders) as SavedFolder[]).reverse())
    for (const name of names.split('/').reverse())
      if (hasStamp(`${top}/${start}${name}`, numbers, --row * width)) isSame[row] = 1;
}

function hasStamp(path: string, numbers: Float64Array, at: number): boolean {
  try {
    const { size, mtimeMs, ctimeMs, ino } = statSync(path);
    return (
      size === numbers[at] &&
      mtimeMs === numbers[at + 1] &&
      ctimeMs === numbers[at + 2] &&
      ino === numbers[at + 3]
    );
  } catch {
    // The first thread asks again, and tells why.
    return false;
  }
}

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
  const all = (JSON.parse(folders) as SavedFolder[]).flatMap(([start, names]) =>
    names.split('/').map((name) => start + name),
  );
  const width = numbers.length / isSame.length;
  for (let row = isSame.length - 1; row >= 0; row--) {
    const at = row * width;
    try {
      const { size, mtimeMs, ctimeMs, ino } = statSync(`${top}/${all[row]}`);
      if (
        size === numbers[at] &&
        mtimeMs === numbers[at + 1] &&
        ctimeMs === numbers[at + 2] &&
        ino === numbers[at + 3]
      )
        isSame[row] = 1;
    } catch {
      // The first thread asks again, and tells why.
    }
  }
}

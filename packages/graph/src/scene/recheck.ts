import { statSync } from 'node:fs';
import { isSameStamp, type Stamp } from '@omoospace/core/disk';
import type { SavedFolder } from './index-file';
import { stampIn } from './index-row';

/** The scenes of an index, whose stamps a second thread compares while the first lists the folders. */
export interface Recheck {
  top: string;
  /** The index's folders as JSON. A string passes to a thread far faster than a list. */
  folders: string;
  /** A row for each path, which starts with its stamp. */
  numbers: Float64Array;
  /** Shared. It gets a 1 for each path that still has its stamp. */
  isSame: Uint8Array;
}

/** Goes backwards, since the main thread goes forwards. */
export function recheck({ top, folders, numbers, isSame }: Recheck): void {
  let row = isSame.length;
  for (const [start, names] of (JSON.parse(folders) as SavedFolder[]).reverse())
    for (const name of names.split('/').reverse())
      if (hasStamp(`${top}/${start}${name}`, stampIn(numbers, --row))) isSame[row] = 1;
}

function hasStamp(path: string, stamp: Stamp): boolean {
  try {
    return isSameStamp(statSync(path), stamp);
  } catch {
    // The main thread tries again, and reports the error.
    return false;
  }
}

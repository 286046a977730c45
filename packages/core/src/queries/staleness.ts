import { type Entry, flatten, holdsWork, pathsOf } from '../model/entries';

/** When a file was last saved, in milliseconds. Undefined if it has gone. */
export type ModifiedAt = (path: string) => number | undefined;

export interface Dated {
  entry: Entry;
  /** Undefined for a folder with no file. */
  time: number | undefined;
}

/**
 * A sequence is as old as its oldest frame, since a partial render leaves the rest outdated. A
 * folder is as new as the newest thing in it, since it also keeps earlier versions.
 */
export function dated(entry: Entry, modifiedAt: ModifiedAt): Dated {
  let time: number | undefined;
  for (const each of flatten([entry])) {
    if (each.kind === 'folder' || !holdsWork(each)) continue;
    const oldest = pathsOf(each).reduce(
      (least, path) => Math.min(least, modifiedAt(path) ?? Infinity),
      Infinity,
    );
    if (oldest < Infinity) time = Math.max(time ?? -Infinity, oldest);
  }
  return { entry, time };
}

/** Why a content is out of date. `scene` is the one that made it. */
export type StaleCause =
  /** The scene was saved later. */
  | { kind: 'source'; scene: string }
  /** The scene loads `path`, which was saved later, or is out of date itself. */
  | { kind: 'input' | 'stale-input'; scene: string; path: string }
  /** What the receipt of a build says. */
  | { kind: 'build'; why: string };

// What lies in the trash, by the paths that it had.
import {
  baseName,
  childPath,
  groupBy,
  OmoospaceError,
  parentPath,
  segmentsOf,
} from '@omoospace/core/base';
import type { Listing, Stamps } from '@omoospace/core/disk';
import { companionsAmong, groupSequences } from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { Draft, PURGING } from '@omoospace/journal';
import { isAutosave } from '@omoospace/links';
import type { CleanCandidate } from './candidate';

/** A file or a folder, with all that was in it when it was listed. */
export interface Stamped {
  path: string;
  stamps: Stamps;
}

export interface Trashed {
  /** For each old path of a file, the bins that hold one. Those that another file has taken are left out. */
  binsOf: Map<string, string[]>;
  /** The omoospace with an empty file at each of those paths. */
  restored: Draft;
  /** The names that this adds. */
  listings: Map<string, Listing>;
  /** What is of use only as a whole: a folder that is gone, a sequence, or a file with its companions. */
  candidates: CleanCandidate[];
}

export function trashedIn({ disk, root }: OmoospaceConfig, bins: readonly Stamped[]): Trashed {
  const present = new Draft(disk, root, true);
  const restored = new Draft(disk, root, true);
  const binsOf = new Map<string, string[]>();
  for (const { path: bin, stamps } of bins)
    for (const [path, stamp] of stamps) {
      const isBegun = segmentsOf(`${bin}/${path}`).some((name) => name.endsWith(PURGING));
      if (stamp.isDirectory() || isBegun || path === '' || present.itemAt(path)) continue;
      binsOf.set(path, [...(binsOf.get(path) ?? []), bin]);
      putBack(restored, path);
    }

  const listings = new Map<string, Listing>();
  const add = (path: string, kind: keyof Listing) => {
    const folder = parentPath(path);
    if (!listings.has(folder)) {
      listings.set(folder, { files: [], folders: [], links: [] });
      if (folder) add(folder, 'folders');
    }
    listings.get(folder)?.[kind].push(baseName(path));
  };
  for (const path of [...binsOf.keys()].sort()) add(path, 'files');

  const candidates = [...listings]
    .filter(([folder]) => present.itemAt(folder))
    .flatMap(([folder, { files, folders }]) => {
      const gone = folders.filter((name) => !present.itemAt(childPath(folder, name)));
      return [...groupsAmong(files), ...gone.map((name) => [name])].map((names) =>
        lotOf(names.map((name) => childPath(folder, name))),
      );
    });
  return { binsOf, restored, listings, candidates };
}

function putBack(draft: Draft, path: string): void {
  try {
    draft.write(path, Buffer.alloc(0));
  } catch (error) {
    // A file has taken the name of one of its folders. It is still found by its own name.
    if (!(error instanceof OmoospaceError)) throw error;
  }
}

function groupsAmong(files: readonly string[]): string[][] {
  const owners = companionsAmong(files);
  const { sequences } = groupSequences(files.filter((name) => !owners.has(name)));
  const firsts = new Map(
    sequences.flatMap(({ files: frames }) => frames.map((frame) => [frame, frames[0]])),
  );
  const headOf = (name: string): string => {
    const owner = owners.get(name);
    return owner === undefined ? (firsts.get(name) ?? name) : headOf(owner);
  };
  return [...groupBy(files, headOf).values()];
}

function lotOf(paths: string[]): CleanCandidate {
  const [label = ''] = paths;
  return { kind: paths.every(isAutosave) ? 'autosaves' : 'versions', label, paths, successors: [] };
}

/** Some of the trash that a purge must leave. */
export interface Needed {
  /** Each lies in the trash, and may be a folder. */
  paths: string[];
  reason: string;
  /** Set where `force` overrules it. */
  isGuess: boolean;
}

// Indexes the files in the trash by their original paths.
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
import { isAutosave } from '@omoospace/graph';
import { Draft, PURGING } from '@omoospace/journal';
import type { CleanCandidate } from './candidate';

/** A file or a folder, with all that was in it when it was listed. */
export interface StampedPath {
  path: string;
  stamps: Stamps;
}

export interface TrashIndex {
  /** The bins that hold a file, by its original path. Paths that are in use again are left out. */
  binsOf: Map<string, string[]>;
  /** The omoospace with an empty file at each of those paths. */
  restored: Draft;
  /** The restored names, by folder. */
  listings: Map<string, Listing>;
  /** Groups that are only useful whole: a removed folder, a sequence, or a file with its companions. */
  candidates: CleanCandidate[];
}

export function trashedIn(
  { disk, root }: OmoospaceConfig,
  bins: readonly StampedPath[],
): TrashIndex {
  const present = new Draft(disk, root, true);
  const restored = new Draft(disk, root, true);
  const binsOf = new Map<string, string[]>();
  for (const { path: bin, stamps } of bins)
    for (const [path, stamp] of stamps) {
      const isBeingPurged = segmentsOf(`${bin}/${path}`).some((name) => name.endsWith(PURGING));
      if (stamp.isDirectory() || isBeingPurged || path === '' || present.itemAt(path)) continue;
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
        candidateOf(names.map((name) => childPath(folder, name))),
      );
    });
  return { binsOf, restored, listings, candidates };
}

function putBack(draft: Draft, path: string): void {
  try {
    draft.write(path, Buffer.alloc(0));
  } catch (error) {
    // A file now has the name of a parent folder. The trashed file is still found by its own name.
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

function candidateOf(paths: string[]): CleanCandidate {
  const [label = ''] = paths;
  return { kind: paths.every(isAutosave) ? 'autosaves' : 'versions', label, paths, successors: [] };
}

/** Trashed files that a purge must keep. */
export interface NeededFiles {
  /** Each lies in the trash, and may be a folder. */
  paths: string[];
  reason: string;
  /** Whether `force` overrides the reason. */
  isGuess: boolean;
}

// The shared folder walk. A visitor decides which folders to enter, and what to keep.
import { join, sep } from 'node:path';
import { causeOf, CLOSE_IT, isInUse, systemCode } from '../base/error';
import { limit } from '../base/limits';
import { childPath, segmentsOf } from '../base/paths';
import { counterFor } from '../base/progress-line';
import { runDiskCalls } from './disk-calls';
import type { Disk, Listing } from './disk';

/** A folder to list, with the state that the visitor passed to `enter`. */
export interface Visit<T> {
  path: string;
  absolute: string;
  depth: number;
  state: T;
}

/** Why a folder was not listed. Neither text ends in a full stop. */
export interface Failure {
  cause: string;
  remedy: string;
  /** Set if the folder was removed during the walk. */
  isGone?: boolean;
}

export interface Visitor<T> {
  listed(folder: Visit<T>, listing: Listing, enter: (name: string, state: T) => void): void;
  failed(folder: Visit<T>, failure: Failure): void;
}

/** Lists each folder once, parents first. On a slow disk, many listings are under way at a time. */
export function walk<T>(
  disk: Disk,
  root: string,
  starts: readonly (readonly [path: string, state: T])[],
  visitor: Visitor<T>,
): Promise<void> {
  const nesting = limit('nesting');
  const queue: Visit<T>[] = [];
  const add = (folder: Visit<T>) => {
    if (folder.depth <= nesting.value) return void queue.push(folder);
    visitor.failed(folder, {
      cause: `it is over the limit of ${nesting.value} levels deep`,
      remedy: `Move it up, or raise ${nesting.variable}`,
    });
  };
  for (const [path, state] of starts)
    add({ path, absolute: join(root, path), depth: segmentsOf(path).length, state });

  if (queue.length === 0) return Promise.resolve();
  const countOne = counterFor('Listing folders');
  const later = disk.listLater?.bind(disk);
  return runDiskCalls<Visit<T>, Listing>(queue, {
    now: ({ absolute }) => disk.list(absolute),
    later: later && (({ absolute }) => later(absolute)),
    entriesIn: ({ files, folders }) => files.length + folders.length,
    answered(folder, listing) {
      countOne();
      visitor.listed(folder, listing, (name, state) =>
        add({
          path: childPath(folder.path, name),
          absolute: folder.absolute + sep + name,
          depth: folder.depth + 1,
          state,
        }),
      );
    },
    failed: (folder, error) => visitor.failed(folder, failureOf(folder.path, error)),
  });
}

function failureOf(path: string, error: unknown): Failure {
  const cause = causeOf(error);
  if (/\uFFFD[^/]*$/.test(path))
    return { cause: 'its name is not valid UTF-8', remedy: 'Rename it' };
  return {
    cause,
    remedy: isInUse(error) ? CLOSE_IT : 'Restore it or its permissions, then try again',
    isGone: /^(ENOENT|ENOTDIR)$/.test(systemCode(error) ?? ''),
  };
}

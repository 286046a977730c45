import { lstatSync, promises, type Stats } from 'node:fs';
import { join } from 'node:path';
import { baseName, causeOf } from '@omoospace/core/base';
import { bytesIn, runDiskCalls, type Stamps, stampsOf } from '@omoospace/core/disk';
import type { Entry } from '@omoospace/core/model';
import type { Draft } from '@omoospace/journal';
import { companionMoves } from '../plan/companion-moves';
import type { CleanKind } from './request';

/** A file, a sequence or a folder, with its companions. It is trashed or kept as a whole. */
export interface CleanCandidate {
  kind: CleanKind;
  /** Its path, or a sequence's pattern. */
  label: string;
  /** The main paths first, then the companions. */
  paths: string[];
  /** The files that supersede it: an autosave's scene, or the later versions that are kept. */
  successors: string[];
  /** Set if the candidate must be kept. */
  keepReason?: string;
  /** A warning to show before the candidate is trashed. */
  remark?: string;
}

/** Returns a function that appends the companions' paths to a list of paths. */
export function companionsIn(draft: Draft, entries: readonly Entry[]) {
  const withCompanions = companionMoves(draft, entries);
  return (paths: readonly string[]): string[] => {
    const moves = withCompanions(paths.map((from) => ({ from, name: baseName(from), folder: '' })));
    // Unity keeps a `.meta` file for folders too.
    const metas = paths.map((path) => `${path}.meta`).filter((path) => draft.itemAt(path));
    return [...new Set([...moves.map(({ from }) => from), ...metas])];
  };
}

export interface Amount {
  files: number;
  bytes: number;
}

export function amountIn(all: readonly Stamps[]): Amount {
  const amount = { files: 0, bytes: 0 };
  for (const stamps of all) {
    for (const stamp of stamps.values()) if (!stamp.isDirectory()) amount.files++;
    amount.bytes += bytesIn(stamps);
  }
  return amount;
}

/** Remembers each path's stamps from the first time they are asked for. */
export class StatCache {
  private readonly seen = new Map<string, Stamps>();
  /** The error for each path that could not be read completely. */
  readonly failures = new Map<string, string>();

  constructor(private readonly root: string) {}

  /** Asks for many files at once, which a slow disk answers far sooner than one by one. */
  load(paths: readonly string[]): Promise<void> {
    return runDiskCalls<string, Stats>(
      paths.filter((path) => !this.seen.has(path)),
      {
        now: (path) => lstatSync(join(this.root, path)),
        later: (path) => promises.lstat(join(this.root, path)),
        answered: (path, stats) => stats.isFile() && this.seen.set(path, new Map([['', stats]])),
        // `of` tries again, and keeps the reason.
        failed: () => undefined,
      },
    );
  }

  /** Empty if the path does not exist. */
  of(path: string): Stamps {
    let stamps = this.seen.get(path);
    try {
      stamps ??= stampsOf(join(this.root, path));
    } catch (error) {
      this.failures.set(path, causeOf(error));
    }
    this.seen.set(path, (stamps ??= new Map()));
    return stamps;
  }

  /** The latest modification time of the files at these paths. */
  savedAt(paths: readonly string[]): number {
    let time = -Infinity;
    for (const path of paths)
      for (const stamp of this.of(path).values())
        if (!stamp.isDirectory()) time = Math.max(time, stamp.mtimeMs);
    return time;
  }
}

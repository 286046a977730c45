import { join } from 'node:path';
import { baseName, causeOf } from '@omoospace/core/base';
import { type Stamps, stampsOf } from '@omoospace/core/disk';
import type { Entry } from '@omoospace/core/model';
import type { Draft } from '@omoospace/journal';
import { companionMoves } from '../plan/companion-moves';
import type { Kind } from './request';

/** What goes or stays as one: a file, a sequence or a folder, with its companions. */
export interface CleanCandidate {
  kind: Kind;
  /** Its path, or a sequence's pattern. */
  label: string;
  /** Its own first. */
  paths: string[];
  /** The files that make it needless: an autosave's scene, or the later versions that stay. */
  successors: string[];
  /** Why it stays all the same. */
  hold?: string;
  /** What to know before it goes. */
  remark?: string;
}

/** Gives some paths, and after them those of their companions. */
export function companionsIn(draft: Draft, entries: readonly Entry[]) {
  const withCompanions = companionMoves(draft, entries);
  return (paths: readonly string[]): string[] => {
    const moves = withCompanions(paths.map((from) => ({ from, name: baseName(from), folder: '' })));
    // Unity keeps one for a folder too.
    const metas = paths.map((path) => `${path}.meta`).filter((path) => draft.itemAt(path));
    return [...new Set([...moves.map(({ from }) => from), ...metas])];
  };
}

/** Each path as it was when first asked for. */
export class StatCache {
  private readonly seen = new Map<string, Stamps>();
  /** Why some could not be seen whole. */
  readonly failures = new Map<string, string>();

  constructor(private readonly root: string) {}

  /** Empty where nothing is there. */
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

  /** When the last of the files at these paths was saved. */
  savedAt(paths: readonly string[]): number {
    let time = -Infinity;
    for (const path of paths)
      for (const stamp of this.of(path).values())
        if (!stamp.isDirectory()) time = Math.max(time, stamp.mtimeMs);
    return time;
  }
}

// What the journals say of a scene's past: which files moved, and since when it is unchanged.
import fs from 'node:fs';
import { join } from 'node:path';
import { baseName, parentPath, ignoringFsErrors } from '@omoospace/core/base';
import { type BriefStats, journalBase, lastJournalOf } from '@omoospace/core/disk';
import {
  type Draft,
  isAsRewritten,
  isTrashing,
  Journal,
  originalOf,
  type Relink,
} from '@omoospace/journal';

/** The steps of one journal that affect links. */
export interface PastChange {
  /** Newest first. Moves to the trash are left out, since no link may follow a file there. */
  moves: { from: string; to: string }[];
  /** Keyed by each scene's path after the moves. */
  relinks: Map<string, Relink>;
  /** By the disk's clock. */
  time: number;
}

const statsAt = (path: string) => ignoringFsErrors(() => fs.lstatSync(path));

/** The newest first. */
export function changesIn(root: string): PastChange[] {
  const history = [...Journal.history(root)];
  const last = lastJournalOf(root).number;
  const times = Array.from({ length: last }, (_, index) => journalBase(root, last - index)).flatMap(
    (base) => statsAt(`${base}.json`)?.mtimeMs ?? [],
  );
  return history
    .map((steps, index) => ({
      moves: steps
        .flatMap((step) => (step.do === 'move' && !isTrashing(step) ? step : []))
        .reverse(),
      relinks: new Map(steps.flatMap((step) => (step.do === 'relink' ? [[step.path, step]] : []))),
      // Where a journal is damaged, no scene is known to be older than a change.
      time: times.length === history.length ? (times[index] as number) : -Infinity,
    }))
    .filter(({ moves, relinks }) => moves.length + relinks.size > 0);
}

/**
 * Whether the journal's time can be trusted: in a copied project, file times only show the order of
 * copying. In the original, some moved file was created before the journal, and moved after it.
 */
export function hasReliableTime({ moves, time }: PastChange, past: Draft): boolean {
  return moves.some(({ to }) => {
    const path = past.itemAt(to)?.origin?.path;
    const stats = path === undefined ? undefined : statsAt(join(past.root, path));
    return stats !== undefined && stats.birthtimeMs < time && time <= stats.ctimeMs;
  });
}

/** In a draft of the past, the name prefix for files that did not exist yet. */
const LATER = '.made-later-';

export function reverseMoves({ moves }: PastChange, past: Draft): void {
  for (const { from, to } of moves) {
    if (!past.itemAt(to)) continue;
    if (past.itemAt(from)) past.move([{ from, name: LATER + past.touched.size }]);
    past.move([{ from: to, folder: parentPath(from), name: baseName(from) }]);
  }
}

export const wasMadeLater = (path: string, past: Draft) => past.pathNow(path).includes(LATER);

/** Walks back through the changes, to tell which of them came after a scene's last save. */
export class LastSave {
  constructor(
    private readonly root: string,
    /** Unset once a change is older than the save. */
    private stats: BriefStats | undefined,
  ) {}

  /** Whether the save is older than every change passed so far. */
  get isEarlier(): boolean {
    return this.stats !== undefined;
  }

  /** `relink` is the change's rewrite of this scene, which does not count as a save. */
  pass({ time }: PastChange, relink: Relink | undefined): void {
    if (this.stats && relink) {
      const original = statsAt(originalOf(this.root, relink));
      this.stats = original && isAsRewritten(this.stats, original) ? original : undefined;
    }
    // A copy may keep its original's mtime, so the creation time counts too.
    if (this.stats && Math.max(this.stats.mtimeMs, this.stats.birthtimeMs) >= time)
      this.stats = undefined;
  }
}

// What the journals say of a scene's past: which files moved, and since when it is unchanged.
import fs from 'node:fs';
import { join } from 'node:path';
import { baseName, parentPath, tolerating } from '@omoospace/core/base';
import { journalBase, lastJournalOf } from '@omoospace/core/disk';
import {
  type Draft,
  isAsRewritten,
  isTrashing,
  Journal,
  originalOf,
  type Relink,
} from '@omoospace/journal';

/** The steps of one journal that bear on links. */
export interface PastChange {
  /** The last one first. None goes to the trash, since no link may follow a file there. */
  moves: { from: string; to: string }[];
  /** Under each scene's path after the moves. */
  relinks: Map<string, Relink>;
  /** By the disk's clock. */
  time: number;
}

const statsAt = (path: string) => tolerating(() => fs.lstatSync(path));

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
 * In a copy of the project, dates tell only the order of copying. Where the change was really made,
 * something that it moved is older than its journal, and was moved after that was written.
 */
export function hasTrueTime({ moves, time }: PastChange, past: Draft): boolean {
  return moves.some(({ to }) => {
    const path = past.itemAt(to)?.origin?.path;
    const stats = path === undefined ? undefined : statsAt(join(past.root, path));
    return stats !== undefined && stats.birthtimeMs < time && time <= stats.ctimeMs;
  });
}

/** Starts the name under which a draft of the past keeps what did not exist yet. */
const LATER = '.made-later-';

export function takeBack({ moves }: PastChange, past: Draft): void {
  for (const { from, to } of moves) {
    if (!past.itemAt(to)) continue;
    if (past.itemAt(from)) past.move([{ from, name: LATER + past.touched.size }]);
    past.move([{ from: to, folder: parentPath(from), name: baseName(from) }]);
  }
}

export const wasMadeLater = (path: string, past: Draft) => past.pathNow(path).includes(LATER);

/** Goes back through the changes with one scene, to tell which of them came after its last save. */
export class LastSave {
  constructor(
    private readonly root: string,
    /** Unset once a change is older than the save. */
    private stats: fs.Stats | undefined,
  ) {}

  /** Whether it came before each change that was passed so far. */
  get isEarlier(): boolean {
    return this.stats !== undefined;
  }

  /** `relink` is what the change wrote into the scene, which is no save. */
  pass({ time }: PastChange, relink: Relink | undefined): void {
    if (this.stats && relink) {
      const original = statsAt(originalOf(this.root, relink));
      this.stats = original && isAsRewritten(this.stats, original) ? original : undefined;
    }
    // A copy may keep the time of its original, and have come here at any time since.
    if (this.stats && Math.max(this.stats.mtimeMs, this.stats.birthtimeMs) >= time)
      this.stats = undefined;
  }
}

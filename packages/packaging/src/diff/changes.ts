import { createHash } from 'node:crypto';
import { baseName, compareText, groupBy } from '@omoospace/core/base';
import type { Checksums } from '../package/checksums';

/** The file differences between two packages. Each list is sorted by path. */
export interface Changes {
  added: string[];
  changed: string[];
  moved: { from: string; to: string }[];
  removed: string[];
  /** How many files have the same path and the same bytes in both. */
  unchanged: number;
}

const EMPTY_DIGEST = createHash('sha256').digest('hex');

export function changesBetween(before: Checksums, after: Checksums): Changes {
  const onlyIn = (one: Checksums, other: Checksums) =>
    new Set([...one.keys()].filter((path) => !other.has(path)).sort(compareText));
  const added = onlyIn(after, before);
  const removed = onlyIn(before, after);
  const shared = [...after.keys()].filter((path) => before.has(path));
  const changed = shared.filter((path) => before.get(path) !== after.get(path)).sort(compareText);

  const moved: Changes['moved'] = [];
  const pairBy = (keyOf: (digest: string, path: string) => string | undefined) => {
    const gone = groupBy([...removed].reverse(), (path) => keyOf(before.get(path) ?? '', path));
    gone.delete(undefined);
    for (const to of added) {
      const from = gone.get(keyOf(after.get(to) ?? '', to))?.pop();
      if (from === undefined) continue;
      moved.push({ from, to });
      added.delete(to);
      removed.delete(from);
    }
  };
  // Repeated frames have the same bytes, so pair files with the same name first.
  pairBy((digest, path) => digest + baseName(path));
  // All empty files have the same digest, which is no evidence of a move.
  pairBy((digest) => (digest === EMPTY_DIGEST ? undefined : digest));
  return {
    added: [...added],
    changed,
    moved: moved.sort((a, b) => compareText(a.from, b.from)),
    removed: [...removed],
    unchanged: shared.length - changed.length,
  };
}

export function isSame({ added, changed, moved, removed }: Changes): boolean {
  return added.length + changed.length + moved.length + removed.length === 0;
}

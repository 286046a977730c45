import { baseName, childPath, groupBy, parentPath, pathWithin } from '@omoospace/core/base';
import type { Entry } from '@omoospace/core/model';
import { nameFollowing } from '@omoospace/core/names';
import type { Draft, Move } from '@omoospace/journal';

/** Adds to moves those of the files' companions. */
export type WithCompanions = (moves: readonly Move[]) => Move[];

export function companionMoves(draft: Draft, entries: readonly Entry[]): WithCompanions {
  const byOwner = groupBy(
    entries.filter(({ owner }) => owner !== undefined),
    ({ owner }) => owner,
  );
  return (moves) => {
    const all = new Map(moves.map((move) => [move.from, move]));
    // A map's loop also takes what is added during it, and so the companions of companions.
    for (const { from, name, folder } of all.values()) {
      const home = parentPath(from);
      const old = baseName(from);
      for (const { path, name: own } of byOwner.get(from) ?? []) {
        const below = pathWithin(parentPath(path), home);
        const move = {
          from: path,
          name: nameFollowing(own, old, name),
          folder: folder === undefined ? undefined : childPath(folder, below),
        };
        if (move.name !== own || folder !== undefined) all.set(path, move);
      }
      // Where a disk has no room for a Mac's attributes, they are in this file. A Mac moves it itself.
      const double = childPath(home, `._${old}`);
      if (process.platform !== 'darwin' && draft.itemAt(double))
        all.set(double, { from: double, name: `._${name}`, folder });
    }
    return [...all.values()];
  };
}

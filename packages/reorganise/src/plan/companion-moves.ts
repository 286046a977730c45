import { baseName, childPath, groupBy, parentPath, pathWithin } from '@omoospace/core/base';
import type { Entry } from '@omoospace/core/model';
import { nameFollowing } from '@omoospace/core/names';
import type { Draft, Move } from '@omoospace/journal';

/** Extends a list of moves with the moves of the files' companions. */
export type WithCompanions = (moves: readonly Move[]) => Move[];

export function companionMoves(draft: Draft, entries: readonly Entry[]): WithCompanions {
  const byOwner = groupBy(
    entries.filter(({ owner }) => owner !== undefined),
    ({ owner }) => owner,
  );
  return (moves) => {
    const all = new Map(moves.map((move) => [move.from, move]));
    // Iterating a Map also visits the entries added meanwhile, so this reaches companions of companions.
    for (const { from, name, folder } of all.values()) {
      const parent = parentPath(from);
      const old = baseName(from);
      for (const { path, name: own } of byOwner.get(from) ?? []) {
        const below = pathWithin(parentPath(path), parent);
        const move = {
          from: path,
          name: nameFollowing(own, old, name),
          folder: folder === undefined ? undefined : childPath(folder, below),
        };
        if (move.name !== own || folder !== undefined) all.set(path, move);
      }
      // On a disk without extended attributes, macOS stores them in a `._` file, and moves that file itself.
      const appleDouble = childPath(parent, `._${old}`);
      if (process.platform !== 'darwin' && draft.itemAt(appleDouble))
        all.set(appleDouble, { from: appleDouble, name: `._${name}`, folder });
    }
    return [...all.values()];
  };
}

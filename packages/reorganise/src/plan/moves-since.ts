import { groupBy, segmentsOf } from '@omoospace/core/base';
import { changesIn } from './relink-history';

/** Returns a function that follows a path through the moves since then. */
export function movesSince(root: string, time: number): (path: string) => string {
  const changes = changesIn(root)
    .filter((change) => change.time > time)
    .reverse();
  const moves = changes.flatMap((change) => change.moves.toReversed());
  const movesOf = groupBy(moves.keys(), (at) => moves[at]?.from);
  return (original) => {
    let path = original;
    for (let after = -1; moves.length > 0;) {
      const ways = segmentsOf(path).flatMap(
        (_, at, names) => movesOf.get(names.slice(0, at + 1).join('/')) ?? [],
      );
      after = Math.min(...ways.filter((at) => at > after));
      const move = moves[after];
      if (!move) break;
      path = move.to + path.slice(move.from.length);
    }
    return path;
  };
}

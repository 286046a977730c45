import { groupBy } from '../../base/grouping';
import { compareText, fold } from '../../base/paths';
import { deepestOn, type Source, type Subspace, subspacesIn } from '../../model/subspaces';
import { formatRoute, startsWith } from '../../names/route';
import { at, type Fault, named, renameTo, type Rule } from '../finding/rule';

/** The spelling that a subspace should take, and whether the omoospace plainly prefers it. */
interface Rival {
  subspace: Subspace;
  isPlain: boolean;
}

export const routeCaseClash: Rule = {
  id: 'route-case-clash',
  severity: 'error',
  description: 'Two routes differ only in case.',
  *check({ tree, sources }) {
    const rivals = findRivals(tree);
    if (rivals.size === 0) return;
    for (const source of sources) {
      if (source.entry.role !== 'work') continue;
      let subspace: Subspace | undefined = deepestOn(tree, source.route);
      // The rest of the route comes from folders above, which are reported themselves.
      for (; subspace && !startsWith(source.within, subspace.route); subspace = subspace.parent) {
        const rival = rivals.get(subspace);
        if (rival && source.entry.parts.includes(subspace.name))
          yield clash(source, subspace, rival);
      }
    }
  },
};

function findRivals(tree: Subspace): Map<Subspace, Rival> {
  const rivals = new Map<Subspace, Rival>();
  for (const { children } of subspacesIn(tree)) {
    if (children.size < 2 || new Set([...children.keys()].map(fold)).size === children.size)
      continue;
    for (const twins of groupBy(children.values(), ({ name }) => fold(name)).values()) {
      if (twins.length < 2) continue;
      const [best, ...others] = twins
        .map((subspace) => ({ subspace, weight: weightOf(subspace) }))
        .sort((a, b) => b.weight - a.weight || compareText(a.subspace.name, b.subspace.name));
      for (const { subspace, weight } of others) {
        if (best) rivals.set(subspace, { subspace: best.subspace, isPlain: best.weight > weight });
      }
    }
  }
  return rivals;
}

/** How much of the omoospace uses a spelling. A folder was named with more care than a file. */
function weightOf(top: Subspace): number {
  return subspacesIn(top).reduce(
    (sum, { files, folders }) => sum + files.length + 2 * folders.length,
    0,
  );
}

function clash({ entry }: Source, { name, route }: Subspace, rival: Rival): Fault {
  const written = formatRoute(route);
  const right = formatRoute(rival.subspace.route);
  const better = entry.name
    .split(/([_.])/)
    .map((piece) => (piece === name ? rival.subspace.name : piece))
    .join('');
  return {
    ...at(entry),
    subject: written,
    message: `${named(entry)} is under ${written}, which differs from ${right} only in case, so their exports collide on Windows and macOS. Spell it ${rival.subspace.name}, or give it a name of its own.`,
    ...(rival.isPlain && better !== entry.name && { fix: renameTo(entry, better) }),
  };
}

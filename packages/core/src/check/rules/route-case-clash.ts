import { groupBy } from '../../base/grouping';
import { compareText, fold } from '../../base/paths';
import { deepestOn, type Source, type Subspace, subspacesIn } from '../../model/subspaces';
import { formatRoute, startsWith } from '../../names/route';
import { at, type Fault, named, renameTo, type Rule } from '../finding/rule';

/** The spelling that a subspace should take, and whether the omoospace clearly prefers it. */
interface PreferredSpelling {
  subspace: Subspace;
  isClearWinner: boolean;
}

export const routeCaseClash: Rule = {
  id: 'route-case-clash',
  severity: 'error',
  description: 'Two routes differ only in case.',
  *check({ tree, sources }) {
    const preferredFor = findPreferredSpellings(tree);
    if (preferredFor.size === 0) return;
    for (const source of sources) {
      if (source.entry.role !== 'work') continue;
      let subspace: Subspace | undefined = deepestOn(tree, source.route);
      // The rest of the route comes from folders above, which are reported themselves.
      for (; subspace && !startsWith(source.within, subspace.route); subspace = subspace.parent) {
        const preferred = preferredFor.get(subspace);
        if (preferred && source.entry.parts.includes(subspace.name))
          yield clash(source, subspace, preferred);
      }
    }
  },
};

function findPreferredSpellings(tree: Subspace): Map<Subspace, PreferredSpelling> {
  const preferredFor = new Map<Subspace, PreferredSpelling>();
  for (const { children } of subspacesIn(tree)) {
    if (children.size < 2 || new Set([...children.keys()].map(fold)).size === children.size)
      continue;
    for (const twins of groupBy(children.values(), ({ name }) => fold(name)).values()) {
      if (twins.length < 2) continue;
      const [best, ...others] = twins
        .map((subspace) => ({ subspace, weight: weightOf(subspace) }))
        .sort((a, b) => b.weight - a.weight || compareText(a.subspace.name, b.subspace.name));
      for (const { subspace, weight } of others) {
        if (best)
          preferredFor.set(subspace, {
            subspace: best.subspace,
            isClearWinner: best.weight > weight,
          });
      }
    }
  }
  return preferredFor;
}

/** How much of the omoospace uses a spelling. Folders count double, as people name them with more care. */
function weightOf(top: Subspace): number {
  return subspacesIn(top).reduce(
    (sum, { files, folders }) => sum + files.length + 2 * folders.length,
    0,
  );
}

function clash({ entry }: Source, { name, route }: Subspace, preferred: PreferredSpelling): Fault {
  const written = formatRoute(route);
  const right = formatRoute(preferred.subspace.route);
  const better = entry.name
    .split(/([_.])/)
    .map((piece) => (piece === name ? preferred.subspace.name : piece))
    .join('');
  return {
    ...at(entry),
    subject: written,
    message: `${named(entry)} is under ${written}, which differs from ${right} only in case, so their exports collide on Windows and macOS. Spell it ${preferred.subspace.name}, or give it a name of its own.`,
    ...(preferred.isClearWinner && better !== entry.name && { fix: renameTo(entry, better) }),
  };
}

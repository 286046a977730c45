import type { Item, ReportSubspace } from '../../src/data/data';

const endingOf = ({ path }: Item) => path.slice(path.lastIndexOf('.')).toLowerCase();

/** The latest version of each source and content below a subspace, the last saved first. */
export function latestBelow({ children }: ReportSubspace): Item[] {
  const latest: Item[] = [];
  const add = ({ sources, contents, children: below }: ReportSubspace) => {
    // Sources are sorted latest first, and a subspace may have a scene in each of several programs.
    const endings = new Set<string>();
    for (const item of sources)
      if (item.mark !== 'copy' && !endings.has(endingOf(item))) {
        endings.add(endingOf(item));
        latest.push({ ...item, mark: undefined });
      }
    for (const item of contents) if (item.mark !== 'earlier') latest.push(item);
    below.forEach(add);
  };
  children.forEach(add);
  return latest.sort((a, b) => (b.modified ?? 0) - (a.modified ?? 0));
}

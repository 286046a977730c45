import type { Item, ReportSubspace } from '../../src/data/data';

/** The latest version of each source and content below a subspace, the last saved first. */
export function latestBelow({ children }: ReportSubspace): Item[] {
  const latest: Item[] = [];
  const add = ({ sources, contents, children: below }: ReportSubspace) => {
    for (const item of [...sources, ...contents])
      if (!item.mark || item.mark === 'latest') latest.push({ ...item, mark: undefined });
    below.forEach(add);
  };
  children.forEach(add);
  return latest.sort((a, b) => (b.modified ?? 0) - (a.modified ?? 0));
}

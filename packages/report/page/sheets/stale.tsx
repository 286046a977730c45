import { useMemo } from 'preact/hooks';
import { count, type Item, printable } from '../../src/data/data';
import type { Node } from '../parts/outline';
import { EmptyState, List } from '../parts/parts';
import { routeText } from '../parts/typed';
import type { ViewProps } from '../parts/view';
import { Items } from '../subspaces/items';

/** Of a folder, only what is out of date. */
const stalePartOf = (item: Item): Item => ({
  ...item,
  within: item.within?.filter(({ stale }) => stale),
});

/** The contents that are out of date, by subspace. */
export function StaleView({ outline: { root }, linkTo }: ViewProps) {
  const groups = useMemo(() => {
    const found: { node: Node; items: Item[] }[] = [];
    const visit = (node: Node) => {
      const items = node.subspace.contents.filter(({ stale }) => stale).map(stalePartOf);
      if (items.length > 0) found.push({ node, items });
      if (node.totals.stale > items.length) node.children.forEach(visit);
    };
    visit(root);
    return found;
  }, []);
  if (groups.length === 0)
    return (
      <EmptyState icon="fine" title="Nothing is out of date">
        <p>No content is older than the scene that made it, or than a file which that loads.</p>
      </EmptyState>
    );
  return (
    <div class="sheet narrow">
      <h2>
        {count(root.totals.stale, 'content')} {root.totals.stale === 1 ? 'is' : 'are'} out of date
      </h2>
      <List class="remarks" of={groups} id="stale">
        {({ node: { route }, items }) => (
          <article>
            <h4>
              <a href={linkTo({ view: 'subspaces', route, find: '' })}>
                {printable(routeText(route)) || 'In no subspace'}
              </a>
            </h4>
            <Items of={items} />
          </article>
        )}
      </List>
    </div>
  );
}

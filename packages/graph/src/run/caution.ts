import { Graph } from '../graph/graph';
import type { LinkRuleContext } from '../rules/rule';
import { cautionFor } from './links-text';
import { countsOf } from './result';

/** What may use a file of the graph's own omoospace without our knowing. Empty if nothing does. */
export function cautionIn(graph: Graph, own: LinkRuleContext): string {
  const others = graph.members.slice(1).map((member) => ({
    ...own,
    graph: member,
    scenes: member.scenes.all(),
  }));
  const unread = new Set(
    graph.unreadable.map(({ path }) => path).filter((path) => !graph.isOwn(path)),
  );
  const { notRead, unknown } = countsOf([own, ...others]);
  const counts = countsOf([own]);
  return cautionFor({ ...counts, notRead, unknown, unreadable: counts.unreadable + unread.size });
}

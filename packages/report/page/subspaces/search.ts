import type { Frames, Item } from '../../src/data/data';
import type { Node } from '../parts/outline';
import { foldTyped, hasText, routeTestFor } from '../parts/typed';

export interface Search {
  /** The subspaces whose route, profile or files match, parents first. */
  hits: Set<Node>;
  /** The first hit by its route, or else the first below the root. */
  best?: Node;
  /** The ancestors of the hits. */
  above: Set<Node>;
  matches: (item: Item) => boolean;
}

function hasFrame({ runs, step = 1 }: Frames, number: number): boolean {
  const isOnStep = (first: number) => {
    const steps = (number - first) / step;
    return Math.abs(steps - Math.round(steps)) < 1e-6;
  };
  return runs.some(([first, last]) => first <= number && number <= last && isOnStep(first));
}

/** A frame is found by its own name, if it is there. */
export function search(root: Node, typed = ''): Search | undefined {
  const text = foldTyped(typed);
  if (!text) return undefined;
  const isRoute = routeTestFor(text, root.subspace.name);
  const numbers = [...(text.match(/\d+/g) ?? []), ...(text.match(/-\d+|\d+\.\d+/g) ?? [])];
  const matches = ({ path, frames, within }: Item): boolean => {
    const isFrame = (digits: string) =>
      !!frames &&
      hasFrame(frames, Number(digits)) &&
      hasText(
        path.replace(/#+(\.#+)?(?=[^#/]*$)/, (marks) => digits.padStart(marks.length, '0')),
        text,
      );
    return hasText(path, text) || numbers.some(isFrame) || !!within?.some(matches);
  };

  const hits = new Set<Node>();
  const above = new Set<Node>();
  let byRoute: Node | undefined;
  const visit = (node: Node): boolean => {
    const { title, description, status, sources, contents } = node.subspace;
    // Every descendant would match this route too, so the search stops here.
    if (isRoute(node.route)) {
      byRoute ??= node;
      hits.add(node);
      return true;
    }
    const isHit =
      [title, description, status].some(
        (each) => each && foldTyped(each).replace(/\s+/g, ' ').includes(text),
      ) ||
      sources.some(matches) ||
      contents.some(matches);
    if (isHit) hits.add(node);
    if (node.children.filter(visit).length > 0) above.add(node);
    return isHit || above.has(node);
  };
  visit(root);
  const [first, second] = hits;
  const byFile = first === root ? (second ?? first) : first;
  return { hits, best: byRoute ?? byFile, above, matches };
}

import type { Item } from '../../src/data/data';
import type { Node } from '../parts/outline';

export const fold = (text: string) => text.normalize().toLowerCase();

/** A path may be typed as on Windows. */
export const foldTyped = (typed: string) => fold(typed.trim()).replaceAll('\\', '/');

export interface Search {
  /** The subspaces whose route, title or files match, parents first. */
  hits: Set<Node>;
  /** The first hit by its route, or else the first below the root. */
  best?: Node;
  /** The ancestors of the hits. */
  above: Set<Node>;
  matches: (item: Item) => boolean;
}

/** A route may be typed with `_`, `/`, `>` or spaces, and a frame by its own name. */
export function search(root: Node, typed = ''): Search | undefined {
  const text = foldTyped(typed);
  if (!text) return undefined;
  const route = text.replace(/\s*[\s/>›]\s*/g, '_');
  const pattern = text.replace(/\d+(?=(\.[a-z]\w*)+$)/, (digits) => '#'.repeat(digits.length));
  const matches = ({ path, frames, within }: Item): boolean => {
    // Otherwise a folder's name would match every file in it.
    const name = fold(text.includes('/') ? path : path.slice(path.lastIndexOf('/') + 1));
    return name.includes(text) || (!!frames && name.includes(pattern)) || !!within?.some(matches);
  };

  const hits = new Set<Node>();
  const above = new Set<Node>();
  let byRoute: Node | undefined;
  const visit = (node: Node): boolean => {
    const { title, sources, contents } = node.subspace;
    // Every descendant would match this route too, so the search stops here.
    if (fold(node.route).includes(route)) {
      byRoute ??= node;
      hits.add(node);
      return true;
    }
    const isHit =
      (title && fold(title).includes(text)) || sources.some(matches) || contents.some(matches);
    if (isHit) hits.add(node);
    if (node.children.filter(visit).length > 0) above.add(node);
    return !!isHit || above.has(node);
  };
  visit(root);
  const [first, second] = hits;
  const byFile = first === root ? (second ?? first) : first;
  return { hits, best: byRoute ?? byFile, above, matches };
}

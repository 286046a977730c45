import type { Navigation } from '../parts/address';
import { ancestorsOf, type Node, type Outline } from '../parts/outline';
import { BRANCH, roughColumn } from './layout';
import type { Search } from './search';

/** Roughly a laptop's screen. It is fixed, because a link must open the same branches in any window. */
const INITIAL_VIEWPORT = { rows: 16, width: 880 };

/** How many levels are open at first. */
export function defaultDepth({ root }: Outline): number {
  let depth = 1;
  let level = root.subspace.children;
  let rows = level.length;
  let width = roughColumn([root.subspace]) + roughColumn(level);
  while (level.length > 0) {
    rows = level.reduce((sum, { children }) => sum + Math.max(0, children.length - 1), rows);
    if (rows > INITIAL_VIEWPORT.rows) break;
    level = level.flatMap(({ children }) => children);
    width += roughColumn(level);
    if (width - BRANCH > INITIAL_VIEWPORT.width) break;
    depth++;
  }
  return depth;
}

/** Which nodes are open: those down to a depth or above a search hit, inverted for those that the user toggled. */
export class Folding {
  private readonly flipped: Set<Node>;
  private readonly aboveChosen: Set<Node>;
  private readonly depth: number;

  constructor(
    outline: Outline,
    private readonly chosen: Node,
    private readonly found: Search | undefined,
    { depth = '', flip }: Navigation['address'],
    usual: number,
  ) {
    this.depth = depth === 'all' ? Infinity : Number(depth) || usual;
    this.flipped = new Set(flip?.split(' ').map((route) => outline.at(route)));
    this.aboveChosen = new Set(ancestorsOf(chosen));
  }

  childrenOf(node: Node): readonly Node[] | undefined {
    const { found } = this;
    if (node.subspace.children.length === 0) return undefined;
    const isOpen =
      !node.parent ||
      this.aboveChosen.has(node) ||
      this.startsOpen(node) !== this.flipped.has(node);
    if (!isOpen) return undefined;
    if (!found || (node.parent && !found.above.has(node))) return node.children;
    return node.children.filter(
      (child) =>
        found.hits.has(child) ||
        found.above.has(child) ||
        child === this.chosen ||
        this.aboveChosen.has(child),
    );
  }

  /** The address change that selects a node, and opens or closes it. Other open nodes stay open. */
  changeTo(node: Node, open?: boolean): { route: string; flip: string } {
    const flipped = new Set(this.flipped);
    const set = (each: Node, isOpen: boolean) => {
      if (isOpen === this.startsOpen(each)) flipped.delete(each);
      else flipped.add(each);
    };
    for (const each of this.aboveChosen) set(each, true);
    if (open !== undefined) set(node, open);
    return { route: node.route, flip: [...flipped].flatMap(({ route }) => route || []).join(' ') };
  }

  private startsOpen(node: Node): boolean {
    return this.found ? this.found.above.has(node) : node.depth < this.depth;
  }
}

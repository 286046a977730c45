import type { Node } from '../parts/outline';

export const ROW = 38;
export const MARGIN = 20;
const NONE: readonly Node[] = [];
const INDENT = 22;
/** The width that a node needs besides its name: icons, toggle and room for a branch. */
const AROUND_NAME = 140;
/** The part of `AROUND_NAME` that the last column does not need. */
export const BRANCH = 50;
const LONGEST_NAME = 240;
/** Keeps a parent near its first children, however many it has. */
const MAX_PARENT_OFFSET = 4 * ROW;

export interface PlacedNode {
  node: Node;
  parent?: PlacedNode;
  isOpen: boolean;
  /** Its left edge and vertical centre. */
  x: number;
  y: number;
  /** The x at which its branches split. `span` is the y of the first and the last branch. */
  fork: number;
  span?: [number, number];
}

export interface Drawing {
  /** In reading order. */
  placed: PlacedNode[];
  width: number;
  height: number;
}

export interface LayoutOptions {
  /** Undefined for a node that is closed. */
  childrenOf(node: Node): readonly Node[] | undefined;
  /** A narrow window gets a line for each node, and a wide one a column for each level. */
  isIndented: boolean;
}

export function layOut(root: Node, options: LayoutOptions): Drawing {
  const placed: PlacedNode[] = [];
  const longest: { name: string; width: number }[] = [];
  let rows = 0;
  const place = (node: Node, parent?: PlacedNode): PlacedNode => {
    const children = options.childrenOf(node) ?? NONE;
    const own: PlacedNode = {
      node,
      parent,
      isOpen: children.length > 0,
      x: 0,
      y: 0,
      fork: 0,
      span: undefined,
    };
    placed.push(own);
    const { name } = node.subspace;
    const width = roughWidth(name);
    if (width > (longest[node.depth]?.width ?? 0)) longest[node.depth] = { name, width };
    if (options.isIndented || !own.isOpen) own.y = MARGIN + (rows++ + 0.5) * ROW;
    if (!own.isOpen) return own;
    const heights = children.map((child) => place(child, own).y);
    const first = heights[0] ?? 0;
    const last = heights.at(-1) ?? 0;
    own.span = [first, last];
    if (options.isIndented) return own;
    const middle = Math.min((first + last) / 2, first + MAX_PARENT_OFFSET);
    // Align with a child that is nearly level, or its branch would have a kink.
    own.y = heights.find((height) => Math.abs(height - middle) < ROW / 2) ?? middle;
    return own;
  };
  place(root);

  const widths = Array.from(
    longest,
    (each) => Math.min(widthOf(each?.name ?? ''), LONGEST_NAME) + AROUND_NAME,
  );
  const lefts = widths.map(
    (_, depth) =>
      MARGIN +
      (options.isIndented
        ? depth * INDENT
        : widths.slice(0, depth).reduce((sum, width) => sum + width, 0)),
  );
  for (const each of placed) {
    each.x = lefts[each.node.depth] ?? 0;
    each.fork = options.isIndented ? each.x + INDENT / 2 : (lefts[each.node.depth + 1] ?? 0) - 18;
  }
  const width = Math.max(...lefts.map((left, depth) => left + (widths[depth] ?? 0)));
  return { placed, width, height: rows * ROW + 2 * MARGIN };
}

/** An estimate. Measuring 100,000 names takes a second, so only each level's likely longest is measured. */
function roughWidth(name: string): number {
  return /[^ -\u052f]/.test(name) ? name.length * 2 : name.length;
}

/** The width of a level's column, whatever the reader's font. */
export function roughColumn(level: readonly { name: string }[]): number {
  const longest = level.reduce((most, { name }) => Math.max(most, roughWidth(name)), 0);
  return Math.min(longest * 8, LONGEST_NAME) + AROUND_NAME;
}

const ruler = document.createElement('canvas').getContext('2d');

function widthOf(name: string): number {
  if (!ruler) return roughWidth(name) * 8;
  ruler.font = `600 13px ${getComputedStyle(document.body).fontFamily}`;
  return Math.ceil(ruler.measureText(name).width);
}

/** The SVG path data for all branches between `top` and `bottom`. */
export function branchesIn({ placed }: Drawing, top: number, bottom: number): string {
  const bend = 8;
  let path = '';
  for (const { x, y, fork, span, parent } of placed) {
    if (span && Math.max(y, span[1]) > top && Math.min(y, span[0]) < bottom) {
      const from = Math.max(span[0] < y ? span[0] + bend : y, top);
      const to = Math.min(span[1] > y ? span[1] - bend : y, bottom);
      path += `M${x + 8} ${y - top}H${fork}M${fork} ${from - top}V${to - top}`;
    }
    if (!parent || y < top || y > bottom) continue;
    const lead = Math.sign(parent.y - y) * bend;
    path += `M${parent.fork} ${y + lead - top}q0 ${-lead} ${bend} ${-lead}H${x}`;
  }
  return path;
}

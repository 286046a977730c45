// Where each kind of element may be inserted.
import { type Element, selfAndAncestors, OPERATIONS, siblingOf } from './outline';

export interface InsertPoint {
  parent: Element;
  /** Undefined for the start. */
  after?: Element;
}

const CONTAINERS = ['folder', 'structure', 'template', 'if', 'else', 'repeat'];
/** The parent element that each of these tags requires. */
export const GROUPS: Partial<Record<string, string>> = {
  variable: 'variables',
  'post-create': 'hooks',
};

function canContain(parent: Element, tag: string): boolean {
  if (OPERATIONS.includes(tag)) return parent.tag === 'file';
  return GROUPS[tag] ? parent.tag === GROUPS[tag] : CONTAINERS.includes(parent.tag);
}

function elseOf(element: Element): Element | undefined {
  const next = element.tag === 'if' ? siblingOf(element, 1) : undefined;
  return next?.tag === 'else' ? next : undefined;
}

/** The first and last of the elements that move together. An `else` must stay with its `if`. */
export function unitOf(element: Element): [Element, Element] {
  const previous = element.tag === 'else' ? siblingOf(element, -1) : undefined;
  return previous?.tag === 'if' ? [previous, element] : [element, elseOf(element) ?? element];
}

export type Side = 'before' | 'into' | 'after';

/** Undefined if such an element cannot go there. */
export function placeBy(target: Element, side: Side, tag: string): InsertPoint | undefined {
  const { parent } = target;
  if (tag === 'else')
    return parent && target.tag === 'if' && !elseOf(target) ? { parent, after: target } : undefined;
  if (side === 'into')
    return canContain(target, tag) ? { parent: target, after: target.children.at(-1) } : undefined;
  const [first, last] = unitOf(target);
  if (!parent || !canContain(parent, tag)) return undefined;
  return { parent, after: side === 'after' ? last : siblingOf(first, -1) };
}

/** Inside the target if it can hold this tag, and otherwise at the nearest valid position after it. */
export function placeNear(target: Element, tag: string, isBeside = false): InsertPoint | undefined {
  const chain = selfAndAncestors(target);
  const sides = chain.map((each) => placeBy(each, 'after', tag));
  const into = placeBy(target, 'into', tag);
  const near = (isBeside ? undefined : into) ?? sides.find(Boolean) ?? into;
  const root = chain.at(-1);
  if (near || !GROUPS[tag] || !root) return near;
  const group = root.children.find((each) => each.tag === GROUPS[tag]);
  if (group) return placeBy(group, 'into', tag);
  return { parent: root, after: tag === 'variable' ? undefined : root.children.at(-1) };
}

export type Direction = 'up' | 'down' | 'in' | 'out';

/** The insert point one step away in that direction. */
export function placeTowards(element: Element, direction: Direction): InsertPoint | undefined {
  const [first, last] = unitOf(element);
  const previous = siblingOf(first, -1);
  const next = siblingOf(last, 1);
  const steps: Record<Direction, [Element | undefined, Side]> = {
    up: [previous, 'before'],
    down: [next, 'after'],
    in: [previous, 'into'],
    out: [first.parent, 'after'],
  };
  const [target, side] = steps[direction];
  return target && placeBy(target, side, first.tag);
}

import type { ReportData, ReportSubspace } from '../../src/data/data';

/** Counts for a subspace and its descendants. */
export interface Totals {
  subspaces: number;
  sources: number;
  contents: number;
  stale: number;
  broken: number;
  errors: number;
  warnings: number;
  sourceBytes: number;
  contentBytes: number;
}

/** A subspace with a link to its parent. Its children and totals are computed lazily. */
export class Node {
  private madeChildren?: Node[];
  private byName?: Map<string, Node>;
  private madeTotals?: Totals;
  readonly depth: number;

  constructor(
    readonly subspace: ReportSubspace,
    readonly parent?: Node,
    /** Its index among its parent's children. */
    readonly index = 0,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** Empty for the root. */
  get route(): string {
    const { parent, subspace } = this;
    return !parent ? '' : parent.parent ? `${parent.route}_${subspace.name}` : subspace.name;
  }

  get children(): Node[] {
    return (this.madeChildren ??= this.subspace.children.map(
      (child, index) => new Node(child, this, index),
    ));
  }

  childNamed(name: string): Node | undefined {
    this.byName ??= new Map(this.children.map((child) => [child.subspace.name, child]));
    return this.byName.get(name);
  }

  get totals(): Totals {
    return (this.madeTotals ??= totalsOf(this.subspace));
  }
}

export class Outline {
  readonly root: Node;

  constructor({ tree }: ReportData) {
    this.root = new Node(tree);
  }

  /** If the subspace no longer exists, returns its nearest ancestor. */
  at(route = ''): Node {
    let node = this.root;
    for (const name of route.split('_')) {
      const child = node.childNamed(name);
      if (!child) break;
      node = child;
    }
    return node;
  }
}

/** Includes the descendants unless `isDeep` is false. */
export function totalsOf(top: ReportSubspace, isDeep = true): Totals {
  const totals = {
    subspaces: -1,
    sources: 0,
    contents: 0,
    stale: 0,
    broken: 0,
    errors: 0,
    warnings: 0,
    sourceBytes: 0,
    contentBytes: 0,
  };
  const add = ({ sources, contents, bytes, errors, warnings, children }: ReportSubspace) => {
    totals.subspaces++;
    totals.sources += sources.length;
    totals.contents += contents.length;
    for (const { stale } of contents) if (stale) totals.stale++;
    for (const items of [sources, contents])
      for (const { broken } of items) if (broken) totals.broken++;
    totals.errors += errors ?? 0;
    totals.warnings += warnings ?? 0;
    totals.sourceBytes += bytes[0];
    totals.contentBytes += bytes[1];
    if (isDeep) children.forEach(add);
  };
  add(top);
  return totals;
}

export function sizeOf({ bytes, children }: ReportSubspace): number {
  return children.reduce((sum, child) => sum + sizeOf(child), bytes[0] + bytes[1]);
}

/** From the root down to the node's parent. */
export function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [...ancestorsOf(parent), parent] : [];
}

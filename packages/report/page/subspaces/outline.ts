import type { ReportData, ReportFinding, ReportSubspace } from '@omoospace/core/report';

/** What lies in a subspace and below it. */
export interface Totals {
  subspaces: number;
  sources: number;
  contents: number;
  stale: number;
  errors: number;
  warnings: number;
}

export interface Node {
  subspace: ReportSubspace;
  /** Empty for the root. */
  route: string;
  depth: number;
  /** Its place among its parent's children. */
  index: number;
  parent?: Node;
  children: Node[];
  findings: ReportFinding[];
  totals: Totals;
}

/** The subspace tree, with the way up and the sums that the page needs. */
export class Outline {
  readonly root: Node;
  /** Parents first. */
  readonly nodes: Node[] = [];

  constructor({ tree, check }: ReportData) {
    const findings = new Map<string, ReportFinding[]>();
    for (const finding of check.findings) {
      const { route = '' } = finding;
      const list = findings.get(route);
      if (list) list.push(finding);
      else findings.set(route, [finding]);
    }
    const grow = (subspace: ReportSubspace, index: number, parent?: Node): Node => {
      const route = !parent
        ? ''
        : parent.route
          ? `${parent.route}_${subspace.name}`
          : subspace.name;
      const own = findings.get(route) ?? [];
      const totals = ownTotals(subspace);
      const node: Node = {
        subspace,
        route,
        depth: parent ? parent.depth + 1 : 0,
        index,
        parent,
        children: [],
        findings: own,
        totals,
      };
      this.nodes.push(node);
      node.children = subspace.children?.map((child, place) => grow(child, place, node)) ?? [];
      for (const { totals: below } of node.children) {
        totals.subspaces += below.subspaces + 1;
        totals.sources += below.sources;
        totals.contents += below.contents;
        totals.stale += below.stale;
        totals.errors += below.errors;
        totals.warnings += below.warnings;
      }
      return node;
    };
    this.root = grow(tree, 0);
  }

  /** A link to a subspace that has gone leads to the nearest one above it. */
  at(route = ''): Node {
    let node = this.root;
    for (const name of route.split('_')) {
      const child = node.children.find(({ subspace }) => subspace.name === name);
      if (!child) break;
      node = child;
    }
    return node;
  }
}

export function ownTotals({ sources, contents, errors = 0, warnings = 0 }: ReportSubspace): Totals {
  return {
    subspaces: 0,
    sources: sources?.length ?? 0,
    contents: contents?.length ?? 0,
    stale: contents?.filter(({ mark }) => mark === 'stale').length ?? 0,
    errors,
    warnings,
  };
}

/** From the root down to its parent. */
export function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [...ancestorsOf(parent), parent] : [];
}

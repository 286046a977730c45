import { compareText } from '../paths';
import { formatRoute, VOID } from '../routes/route';
import type { Model } from './model';
import { kindOf, sortedChildren, type Subspace, type SubspaceKind } from './subspaces';

/** A subspace as plain data. */
export interface SubspaceNode {
  name: string;
  /** `FilmA_SQ020` */
  route: string;
  kind: SubspaceKind;
  /** Whether it is Void or under Void, and so experimental. */
  void: boolean;
  /** The paths of its folders and files. A sequence is given by its first frame. */
  entities: string[];
  profile?: { path: string; name?: string; description?: string };
  children: SubspaceNode[];
}

export function describeTree({ tree, layout }: Model): SubspaceNode[] {
  const describe = (subspace: Subspace): SubspaceNode => ({
    name: subspace.name,
    route: formatRoute(subspace.route),
    kind: kindOf(subspace),
    void: layout.hoistsVoid && subspace.route[0] === VOID,
    entities: [...subspace.folders, ...subspace.files].map(({ path }) => path).sort(compareText),
    ...(subspace.profile && { profile: subspace.profile }),
    children: sortedChildren(subspace).map(describe),
  });
  return sortedChildren(tree).map(describe);
}

import { groupBy } from '../base/grouping';
import { compareText } from '../base/paths';
import type { Content } from '../model/contents';
import type { Model } from '../model/model';
import { readOmoospace } from '../model/omoospace';
import {
  deepestOn,
  kindOf,
  sortedChildren,
  type Subspace,
  type SubspaceKind,
} from '../model/subspaces';
import { formatRoute, VOID } from '../names/route';
import type { SubspaceProfile } from '../profile/profile';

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
  /** Counts exclude child subspaces. A sequence or a content's folder counts as one. */
  sources: number;
  contents: number;
  profile?: SubspaceProfile;
  children: SubspaceNode[];
}

export interface Branch extends SubspaceNode {
  children: Branch[];
  /** How many subspaces below it the depth leaves out. */
  hidden?: number;
}

/** The subspaces at the top, or else just `start`. */
export function describeTree(model: Model, start?: Subspace): SubspaceNode[] {
  const contents = contentsBySubspace(model);
  const describe = (subspace: Subspace): SubspaceNode => ({
    name: subspace.name,
    route: formatRoute(subspace.route),
    kind: kindOf(subspace),
    void: isVoid(subspace, model),
    entities: [...subspace.folders, ...subspace.files].map(({ path }) => path).sort(compareText),
    sources: subspace.files.length,
    contents: contents.get(subspace)?.length ?? 0,
    ...(subspace.profile && { profile: subspace.profile }),
    children: sortedChildren(subspace).map(describe),
  });
  return (start ? [start] : sortedChildren(model.tree)).map(describe);
}

/** The top subspaces of the omoospace around a folder, each with its children. */
export async function readSubspaceTree(folder: string): Promise<SubspaceNode[]> {
  return describeTree((await readOmoospace(folder)).model);
}

export function isVoid({ route }: Subspace, { layout }: Model): boolean {
  return layout.hoistsVoid && route[0] === VOID;
}

/**
 * Groups contents by their source, or else by the subspace that their name starts with. External
 * material goes under the root.
 */
export function contentsBySubspace({ contents, tree }: Model): Map<Subspace, Content[]> {
  return groupBy(contents, ({ source, route }) => source ?? deepestOn(tree, route));
}

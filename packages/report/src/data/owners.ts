import { parentPath } from '@omoospace/core/base';
import { deepestOn, type Model, pathsOf, type Subspace } from '@omoospace/core/model';
import { contentsBySubspace } from '@omoospace/core/queries';

/** Returns the subspace that a path belongs to, or the tree's root if there is none. */
export type OwnerOf = (path: string) => Subspace;

export function ownersIn(model: Model): OwnerOf {
  const { sources, tree } = model;
  const owners = new Map<string, Subspace>();
  for (const { entry, route } of sources)
    for (const path of pathsOf(entry)) owners.set(path, deepestOn(tree, route));
  for (const [subspace, contents] of contentsBySubspace(model))
    for (const { entry } of contents) for (const path of pathsOf(entry)) owners.set(path, subspace);
  const ownerOf: OwnerOf = (path) => owners.get(path) ?? (path ? ownerOf(parentPath(path)) : tree);
  return ownerOf;
}

import { confinedPath } from '@omoospace/core/base/paths';
import { pathsOf } from '@omoospace/core/model/entries';
import { findSubspace } from '@omoospace/core/model/find-subspace';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import { startsWith } from '@omoospace/core/names/route';
import { ItemFinder } from '@omoospace/core/scan/items';
import { itemBase } from '@omoospace/core/scan/survey';

/** What the works and packages list, each path with who lists it. */
export function listedIn({ ground, model }: Omoospace): { path: string; by: string }[] {
  const finder = new ItemFinder(ground.disk, ground.root, {
    isClosed: () => false,
    nameOf: (name) => name,
  });
  return model.listed.flatMap((listed) => {
    const by = `the ${listed.owner} ${listed.ownerName}`;
    const item =
      listed.kind === 'item' ? confinedPath(listed.text, itemBase(listed, ground)) : undefined;
    // As written too, since one in the wrong case matches nothing and still means its file.
    if (item !== undefined) return [item, ...finder.matches(item)].map((path) => ({ path, by }));
    const subspace = listed.kind === 'subspace' ? findSubspace(model, listed.text) : undefined;
    if (!subspace) return [];
    return [...model.sources, ...model.contents]
      .filter(({ entry, route }) => entry.role !== 'autosave' && startsWith(route, subspace.route))
      .flatMap(({ entry }) => pathsOf(entry).map((path) => ({ path, by })));
  });
}

// The uses that names and the profile show, with no file opened.
import { confinedPath } from '@omoospace/core/base';
import { everyEntry, findSubspace, type Omoospace, pathsOf } from '@omoospace/core/model';
import { type Route, startsWith } from '@omoospace/core/names';
import { itemBase, ItemFinder } from '@omoospace/core/scan';
import type { Certainty, Use } from '../resolve/use';

/** The files that works and packages list. A match by pattern or route is incidental, so it is only `likely`. */
export function listedIn({ config, model }: Omoospace): Use[] {
  const finder = new ItemFinder(config.disk, config.root, {
    isClosed: () => false,
    nameOf: (name) => name,
  });
  return model.listed.flatMap((listed) => {
    const owner = `the ${listed.owner} ${listed.ownerName}`;
    const useOf = (target: string, certainty: Certainty = 'likely'): Use => ({
      kind: 'listed',
      by: listed.path,
      target,
      certainty,
      owner,
    });
    const item =
      listed.kind === 'item' ? confinedPath(listed.text, itemBase(listed, config)) : undefined;
    // Also the path as written, since a path in the wrong case matches nothing but still means its file.
    if (item !== undefined)
      return [
        useOf(item, 'certain'),
        ...[...finder.matches(item)].filter((path) => path !== item).map((path) => useOf(path)),
      ];
    const subspace = listed.kind === 'subspace' ? findSubspace(model, listed.text) : undefined;
    if (!subspace) return [];
    const isOnRoute = (route: Route | undefined) => route && startsWith(route, subspace.route);
    return [
      ...model.sources.filter(({ route }) => isOnRoute(route)),
      ...model.contents.filter(({ route, source }) => isOnRoute(route) || isOnRoute(source?.route)),
    ]
      .filter(({ entry }) => entry.role !== 'autosave')
      .flatMap(({ entry }) => pathsOf(entry).map((path) => useOf(path)));
  });
}

export function companionsOf({ model }: Omoospace): Use[] {
  return everyEntry(model).flatMap(({ owner: by, path: target }): Use | [] =>
    by === undefined ? [] : { kind: 'companion', by, target, certainty: 'certain' },
  );
}

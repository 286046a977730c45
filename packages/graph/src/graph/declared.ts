// The uses that names and the profile show, with no file opened.
import { join } from 'node:path';
import { confinedPath } from '@omoospace/core/base';
import { everyEntry, findSubspace, type Omoospace, pathsOf } from '@omoospace/core/model';
import { type Route, startsWith } from '@omoospace/core/names';
import { type Listed, STEP_TOKEN } from '@omoospace/core/profile';
import { itemBase, ItemFinder, type OmoospaceConfig } from '@omoospace/core/scan';
import type { Certainty, Use } from '../resolve/use';

/** The files that works, packages and build steps list. A match by pattern or route is incidental, so it is only `likely`. */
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
    const item = itemOf(listed, config);
    // Also the path as written, since a path in the wrong case matches nothing but still means its file.
    if (item !== undefined)
      return [
        useOf(item, 'certain'),
        ...[...finder.matches(item)].filter((path) => path !== item).map((path) => useOf(path)),
      ];
    // A step builds only the newest versions, which need no keeping.
    const isPacked = listed.kind === 'subspace' && listed.owner !== 'step';
    const subspace = isPacked ? findSubspace(model, listed.text) : undefined;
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

function itemOf(listed: Listed, config: OmoospaceConfig): string | undefined {
  const { kind, text } = listed;
  if (kind === 'item') return confinedPath(text, itemBase(listed, config));
  if (kind === 'input') return confinedPath(text.replace(STEP_TOKEN, '*'));
  const path = kind === 'path' ? confinedPath(text.replace(/^--?[\w-]+=/, '')) : undefined;
  return path && config.disk.follow(join(config.root, path)) === 'file' ? path : undefined;
}

export function companionsOf({ model }: Omoospace): Use[] {
  return everyEntry(model).flatMap(({ owner: by, path: target }): Use | [] =>
    by === undefined ? [] : { kind: 'companion', by, target, certainty: 'certain' },
  );
}

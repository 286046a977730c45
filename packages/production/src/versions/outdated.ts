import { assertFinished, cachingDisk, realDisk, unfinishedSince } from '@omoospace/core/disk';
import { formatRoute } from '@omoospace/core/names';
import { nameOf, Search, type SearchRequest } from './search';

/** A scene's use of an old version. Paths are from the scene's omoospace. */
export interface Outdated {
  project: string;
  scene: string;
  /** The other omoospace or the imported package that the file lies in. */
  library?: string;
  route: string;
  file: string;
  /** Empty for a file with no number. */
  version: string;
  newest: string;
  /** Unset for a package that is yet to be imported. */
  newestFile?: string;
  /** Set if a pin holds the scene at this version. */
  pinnedBy?: string;
}

export interface OutdatedResult {
  outdated: Outdated[];
  /** The uses that would be outdated but for a pin. */
  pinned: Outdated[];
  /** What could not be looked into, each with the reason. */
  unreadable: string[];
  /** The other omoospaces whose scenes were not looked at. */
  unsearched: string[];
}

/** `roots` are those of one or more omoospaces. */
export async function findOutdated(
  roots: readonly string[],
  request: Omit<SearchRequest, 'to'> = {},
): Promise<OutdatedResult> {
  const search = new Search(cachingDisk(realDisk), roots);
  const { route, in: within } = request;
  const uses = [
    ...(await search.find(request, true)),
    ...(await search.beneath(within === undefined ? { in: route } : request)),
  ];
  for (const { root, change } of search.asked) assertFinished(unfinishedSince(root, change));
  await search.assertPinsKnown(uses);
  const all = uses.map(
    ({
      member,
      scene,
      library,
      route,
      own,
      others,
      wanted,
      pin,
      heldBy,
      importArguments,
    }): Outdated => {
      const newest = wanted ?? others.at(-1) ?? own;
      return {
        project: nameOf(member),
        scene: scene.path,
        library,
        route: formatRoute(route),
        file: own.target,
        version: own.label,
        newest: newest.label,
        newestFile: importArguments ? undefined : newest.target,
        pinnedBy: wanted ? undefined : (heldBy ?? pin)?.path,
      };
    },
  );
  return {
    outdated: all.filter(({ pinnedBy }) => !pinnedBy),
    pinned: all.filter(({ pinnedBy }) => pinnedBy),
    unreadable: await search.unreadable(),
    unsearched: search.unsearched(),
  };
}

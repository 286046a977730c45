import { groupBy } from '../base/grouping';
import { parentPath } from '../base/paths';
import type { Subspace } from '../model/subspaces';
import { formatRoute, type Route } from '../names/route';

/** `FilmA_SQ` for FilmA_SQ020, and empty for a route that ends in no number. */
const seriesOf = (route: Route) => /^(.*\D)\d+$/.exec(formatRoute(route))?.[1] ?? '';

/** Gives a new subspace the place that its numbered siblings share: EP03 goes where EP01 and EP02 are. */
export function seriesFinder(subspaces: Iterable<Subspace>) {
  const folderBySeries = new Map<string, string | undefined>();
  for (const [series, members] of groupBy([...subspaces], ({ route }) => seriesOf(route))) {
    const folders = members.flatMap(({ name, folders: own }) =>
      own.map((folder) => (folder.name === name ? parentPath(folder.path) : undefined)),
    );
    if (series && folders.length > 1 && new Set(folders).size === 1)
      folderBySeries.set(series, folders[0]);
  }
  return (route: Route) => {
    const folder = folderBySeries.get(seriesOf(route));
    return folder === undefined ? undefined : { folder, name: route.at(-1) ?? '' };
  };
}

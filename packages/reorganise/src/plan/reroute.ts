import { childPath, OmoospaceError, parentPath, pathWithin } from '@omoospace/core/base';
import {
  deepestOn,
  everyEntry,
  flatten,
  type Model,
  type Omoospace,
  type Source,
  type Subspace,
} from '@omoospace/core/model';
import {
  extendRoute,
  formatRoute,
  isSubspaceFolder,
  MARKER_NAME,
  type Route,
  startsWith,
  withoutVoid,
} from '@omoospace/core/names';
import { subspaceFolderOf } from '@omoospace/core/plan';
import type { Draft, Move } from '@omoospace/journal';
import { companionMoves } from './companion-moves';
import { movesOf, nameOnRoute } from './entry-moves';
import { sourcesWithAutosaves } from './followers';
import { removeEmptied } from './reorganisation';

export interface Rerouting {
  from: Route;
  to: Route;
  /** Maps a route to its new form. An unchanged route is returned as the same object. */
  newRouteOf: (route: Route) => Route;
}

/** A folder, and the route of what is in it. */
interface RoutedFolder {
  folder: string;
  route: Route;
}

/** Renames and moves the sources of a subspace so that each has its new route. */
export function rerouteSources(omoospace: Omoospace, draft: Draft, rerouting: Rerouting): void {
  const { model } = omoospace;
  const { layout } = model;
  const { from, to, newRouteOf } = rerouting;
  const named = (route: Route) => withoutVoid(route, layout);
  const sources = sourcesWithAutosaves(omoospace);
  const subspaceFolders = new Set(
    sources.flatMap((each) => (each.isSubspace ? each.entry.path : [])),
  );
  const carried = new Set(
    sources.flatMap(({ entry }) => (entry.kind === 'folder' ? [] : entry.children)),
  );
  const parent = newParentFolder(model, rerouting);
  const isReparented = formatRoute(from.slice(0, -1)) !== formatRoute(to.slice(0, -1));
  const moves = [] as Move[];
  const unmarked = [] as string[];

  for (const source of sources) {
    const { entry } = source;
    const isPlainFolder = entry.kind === 'folder' && !source.isSubspace;
    const route = newRouteOf(source.route);
    if (route === source.route || isPlainFolder || entry.role === 'fixed' || entry.owner) continue;

    let within = newRouteOf(source.within);
    let length = named(entry.parts).length;
    let folder = undefined as string | undefined;
    // Only the topmost sources move. The others move with their folder.
    if (within === source.within) {
      const fits =
        startsWith(named(route), named(within)) &&
        (within === named(within) || route !== named(route));
      if (!fits || (isReparented && parent.route.length > within.length)) {
        within = parent.route;
        if (!carried.has(entry))
          folder = childPath(parent.folder, processesAbove(entry.path, subspaceFolders, model));
      }
      const overlap = length - (named(source.route).length - named(source.within).length);
      length = named(route).length - named(within).length + overlap;
    }
    const name = nameOnRoute(entry, { within, route, length }, layout) ?? refuse(source, route);
    if (name !== entry.name || folder !== undefined)
      for (const move of movesOf(entry, name, folder)) moves.push(move);
    if (source.isSubspace && !source.marked && !isSubspaceFolder(route, false, layout))
      unmarked.push(entry.path);
  }

  const all = companionMoves(draft, everyEntry(model))(moves);
  const left = all.flatMap((move) => (move.folder === undefined ? [] : parentPath(move.from)));
  draft.move(all);
  for (const path of unmarked)
    draft.write(`${draft.pathNow(path)}/${MARKER_NAME}`, Buffer.alloc(0));
  removeEmptied(draft, left, (path) => path === model.places.sources || subspaceFolders.has(path));
  renamePlainFolders(model, draft, rerouting);
}

/** The deepest folder on the way to the new route. */
function newParentFolder(model: Model, { from, to }: Rerouting): RoutedFolder {
  let holder: Subspace | undefined = deepestOn(model.tree, to.slice(0, -1));
  for (; holder; holder = holder.parent) {
    const folder = subspaceFolderOf(model, holder);
    if (folder !== undefined && !startsWith(holder.route, from))
      return { folder, route: holder.route };
  }
  return { folder: model.places.sources, route: [] };
}

/** `001-Modeling` for `FilmA/001-Modeling/Heart.blend`, so that it stays in its process under a new parent. */
function processesAbove(
  path: string,
  subspaceFolders: ReadonlySet<string>,
  { places }: Model,
): string {
  let folder = parentPath(path);
  while (folder !== places.sources && !subspaceFolders.has(folder)) folder = parentPath(folder);
  return pathWithin(parentPath(path), folder);
}

/**
 * A folder with no marker has no route, but is renamed too if it is named after the subspace and
 * holds its files.
 */
function renamePlainFolders(
  { sources, layout }: Model,
  draft: Draft,
  { newRouteOf }: Rerouting,
): void {
  const moves = sources.flatMap(({ entry, within, isSubspace }) => {
    if (entry.kind !== 'folder' || isSubspace) return [];
    const old = extendRoute(within, entry.parts, layout);
    const route = newRouteOf(old);
    const path = draft.pathNow(entry.path);
    const holdsIt = () => flatten(entry.children).some(({ parts }) => parts[0] === entry.parts[0]);
    if (route === old || newRouteOf(within) !== within || !holdsIt() || !draft.itemAt(path))
      return [];
    const name = nameOnRoute(entry, { within, route, length: entry.parts.length }, layout);
    const isFree = name && !draft.obstacleTo(childPath(parentPath(path), name), new Set([path]));
    return isFree && route === withoutVoid(route, layout) ? { from: path, name } : [];
  });
  draft.move(moves);
}

function refuse({ entry }: Source, route: Route): never {
  throw new OmoospaceError(
    'invalid-name',
    `No name would give ${entry.path} the route ${formatRoute(route)}.`,
    'Nothing was changed. Choose another route, or move that one by hand first.',
  );
}

import {
  childPath,
  count,
  fold,
  isWithin,
  OmoospaceError,
  pathWithin,
  segmentsOf,
} from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
import type { Layout } from '@omoospace/core/layout';
import {
  type Model,
  type Omoospace,
  requireSubspace,
  type Subspace,
  subspaceAt,
} from '@omoospace/core/model';
import {
  extendRoute,
  formatRoute,
  isSameRoute,
  partsOf,
  type Route,
  startsWith,
  typedParts,
  usableName,
  VOID,
  withoutVoid,
} from '@omoospace/core/names';
import { assertNoTwin, subspacesByFold, updateProfile } from '@omoospace/core/plan';
import { tryReadFile } from '@omoospace/core/profile';
import type { Use } from '@omoospace/graph';
import type { Draft } from '@omoospace/journal';
import type { BeforeAndAfter } from '../follow/follow-profile';
import type { RelinkOptions } from '../impact/impact';
import { isNamedByProgram } from '../impact/program-names';
import { contentMoves, withinOneContent } from './content-moves';
import { MoveBlockers } from './move-blockers';
import {
  assertListed,
  assertRoutes,
  draftOf,
  followMoves,
  planOf,
  type Reorganisation,
} from './reorganisation';
import { followPins } from '../follow/follow-pins';
import { rerouteSources, type Rerouting } from './reroute';

export interface RenameRequest extends RelinkOptions {
  route: string;
  /** A full route. A different parent moves the subspace there. */
  newRoute: string;
  /** Also renames the contents that carry the route. */
  contents?: boolean;
}

export async function planRename(
  omoospace: Omoospace,
  request: RenameRequest,
): Promise<Reorganisation> {
  const { model } = omoospace;
  const { sources, contents } = model.places;
  assertListed(model, sources, ...(request.contents ? [contents] : []));
  const subspace = requireSubspace(model, request.route);
  const from = subspace.route;
  const to = readNewRoute(model, subspace, request.newRoute);
  // The versions of a file share one route, and so do the files of a folder.
  const known = new Map<Route, Route>();
  const newRouteOf = (route: Route) =>
    known.get(route) ??
    known.set(route, rerouted(route, from, to, model.layout)).get(route) ??
    route;
  const rerouting = { from, to, newRouteOf };

  const unwritten = request.contents ? unwrittenOn(model, from, to) : undefined;
  const blockers = new MoveBlockers(omoospace, { ...request, isExplicit: true, unwritten });
  if (request.contents) await blockers.impact.graph();
  const isModelPart = withinOneContent(model, newRouteOf);
  const keepsItsName = (use: Use) => isModelPart(use) || isNamedByProgram(use);
  let draft: Draft;
  do {
    draft = draftOf(omoospace);
    rerouteSources(omoospace, draft, rerouting);
    if (request.contents) draft.move(contentMoves(model, draft, blockers, newRouteOf));
  } while (request.contents && (await blockers.learnFrom(draft, keepsItsName)));
  retitle(model, draft, subspace, to);

  const parent = formatRoute(from.slice(0, -1));
  const notes =
    parent && to.length === 1
      ? [`This takes it out of ${parent}. To keep it there, give ${parent}_${formatRoute(to)}.`]
      : [];
  const change = await followMoves(omoospace, draft, notes);
  assertRoutes(change, rerouting.newRouteOf);
  const all = notes.concat(describeOrphans(change, rerouting, request.contents));
  const siblings = await followPins(await blockers.impact.graph(), draft, change, rerouting);
  const command = `rename ${formatRoute(from)} ${formatRoute(to)}`;
  return planOf(draft, command, all, blockers.impact, siblings);
}

/** A render that is not there yet has no file to follow, so each name in its path follows the route. */
function unwrittenOn({ places }: Model, from: Route, to: Route): (path: string) => string {
  const old = formatRoute(from);
  const renamed = (name: string) =>
    name.startsWith(old) && /^([_.#]|$)/.test(name.slice(old.length))
      ? formatRoute(to) + name.slice(old.length)
      : name;
  return (path) =>
    isWithin(path, places.contents)
      ? childPath(
          places.contents,
          segmentsOf(pathWithin(path, places.contents)).map(renamed).join('/'),
        )
      : path;
}

function readNewRoute(model: Model, subspace: Subspace, typed: string): Route {
  const { layout } = model;
  const route = typed
    .split(/[/\\>]/)
    .reduce<Route>((start, name) => extendRoute(start, typedParts(name, layout.style), layout), []);
  for (const part of route) usableName(part);
  if ([route, subspace.route].some((each) => withoutVoid(each, layout).length === 0))
    throw new OmoospaceError(
      'invalid-name',
      `${VOID} alone names no object.`,
      `Give a route within it, such as ${VOID}_Test.`,
    );

  const written = formatRoute(route);
  const old = formatRoute(subspace.route);
  if (subspaceAt(model.tree, route)) {
    const within = startsWith(subspace.route, route)
      ? ''
      : ` To move it there, give ${written}_${subspace.name}.`;
    throw new OmoospaceError(
      'exists',
      `The subspace ${written} already exists.`,
      `Choose another route.${within}`,
    );
  }
  const others = subspacesByFold(model);
  if (fold(written) === fold(old) && others.get(fold(old)) === subspace) others.delete(fold(old));
  assertNoTwin(route, others);
  return route;
}

/** A subspace's Void experiments follow it: with `Crab`, `Void_Crab_Test` is renamed too. */
function rerouted(route: Route, from: Route, to: Route, layout: Layout): Route {
  if (startsWith(route, from)) return to.concat(route.slice(from.length));
  const named = withoutVoid(route, layout);
  if (named === route || !startsWith(named, from)) return route;
  return [VOID, ...withoutVoid(to, layout), ...named.slice(from.length)];
}

/** Updates a profile's `name` if it only repeated the old name or its number. */
function retitle({ layout }: Model, draft: Draft, { name, profile }: Subspace, to: Route): void {
  const old = profile?.name ?? '';
  const wanted = to.at(-1) ?? name;
  const closedUp = partsOf(old.replace(/\s+(?=\d)/g, ''), layout.style);
  const title = isSameRoute(closedUp, [name]) ? wanted : renumbered(old, name, wanted);
  if (!profile || wanted === name || title === old) return;
  const path = draft.pathNow(profile.path);
  draft.write(path, updateProfile(tryReadFile(draft, draft.root, path), name, { title }).bytes);
}

/** `Sequence 020` follows SQ020 to SQ025. */
function renumbered(title: string, from: string, to: string): string {
  const [own, old, wanted] = [title, from, to].map((text) => /^(\p{L}+ ?)(\d+)$/u.exec(text));
  return own && old && wanted && own[2] === old[2] && old[1] === wanted[1]
    ? `${own[1]}${wanted[2]}`
    : title;
}

function describeOrphans(
  { before, pathNow }: BeforeAndAfter,
  { newRouteOf }: Rerouting,
  contents = false,
): string[] {
  const orphans = before.model.contents.filter(({ entry, source, route }) =>
    contents
      ? newRouteOf(route) !== route && pathNow(entry.path) === entry.path
      : source
        ? newRouteOf(source.route) !== source.route
        : newRouteOf(route) !== route,
  );
  if (orphans.length === 0) return [];
  return [
    contents
      ? 'These contents keep their names, since a model or the like may load them by name:'
      : `Only --contents renames contents too. Without it, this leaves ${count(orphans.length, 'content')} without a source:`,
    ...orphans.map(({ entry }) => `  ${at(entry).sequence ?? entry.path}`),
  ];
}

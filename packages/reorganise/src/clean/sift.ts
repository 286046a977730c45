// Settles which lots go. Whatever stays may need others, which then stay too.
import { compareText, groupBy, parentPath } from '@omoospace/core/base';
import { bytesIn } from '@omoospace/core/disk';
import { everyEntry, type Omoospace, pathsOf } from '@omoospace/core/model';
import { type Route, startsWith } from '@omoospace/core/names';
import { assertSound } from '@omoospace/core/profile';
import { areaOf } from '@omoospace/core/scan';
import { Draft } from '@omoospace/journal';
import { Graph, type Unreadable } from '@omoospace/links';
import { autosavesIn } from './autosaves';
import { companionsIn, type Lot, Sightings } from './lot';
import { LotIndex } from './lot-index';
import { isGuess, reasonOf, unknownUsersIn, usesOf } from './lot-uses';
import { oldVersionsIn } from './old-versions';
import type { Choice } from './request';
import { stagedIn } from './staged';

export interface Sifted {
  /** No path is in two of them, or within another. */
  going: Lot[];
  held: Lot[];
  /** How many were saved too lately. */
  young: number;
  /** The scenes that stay, and whose links are unknown. */
  unread: string[];
  /** What cannot be read in another omoospace, where that keeps files from going. */
  sibling?: Unreadable;
  sightings: Sightings;
}

export const MAY_BE_LOADED = 'a scene that cannot be read may load it';

/** `whyNot` may hold a lot for a reason of the caller's. */
export async function sift(
  omoospace: Omoospace,
  choice: Choice,
  whyNot?: (lot: Lot) => string | undefined,
): Promise<Sifted> {
  const { ground, model } = omoospace;
  // What a broken profile lists, and which folders are units, is unknown.
  assertSound([...ground.file.problems, ...model.settings.problems]);
  const sightings = new Sightings(ground.root);
  const { chosen, autosaves } = await lotsIn(omoospace, choice, sightings);
  const lots = chosen.filter(({ paths }) => sightings.savedAt(paths) < choice.before);
  const index = new LotIndex(lots);

  for (const lot of lots) lot.hold ??= whyUnfit(lot, sightings) ?? whyNot?.(lot);
  for (const { label, hold } of autosaves)
    for (const lot of hold ? index.taking(label) : []) lot.hold ??= `its autosave ${label} stays`;
  const isAnyLeft = lots.some(({ hold }) => !hold);
  const graph = isAnyLeft ? await Graph.read(omoospace) : undefined;
  const unread = graph ? holdWhatIsUsed(omoospace, graph, choice, { lots, index, sightings }) : [];
  const isStopped = lots.some(({ hold }) => hold === MAY_BE_LOADED);

  const [going, held] = [lots.filter(({ hold }) => !hold), lots.filter(({ hold }) => hold)];
  return {
    going: withoutOverlap(going),
    held,
    young: chosen.length - lots.length,
    unread,
    sibling: isStopped ? graph?.unreadable.find(({ path }) => !graph.isOwn(path)) : undefined,
    sightings,
  };
}

async function lotsIn(omoospace: Omoospace, { kinds, keep, route }: Choice, sightings: Sightings) {
  const { ground, model } = omoospace;
  const draft = new Draft(ground.disk, ground.root);
  const withCompanions = companionsIn(draft, everyEntry(model));
  const autosaves = autosavesIn(omoospace, withCompanions, sightings);
  const routes = new Map<string, Route>(
    route.length === 0
      ? []
      : [...model.sources, ...model.contents].flatMap((each) =>
          pathsOf(each.entry).map((path) => [path, each.route] as const),
        ),
  );
  const routeOf = (path: string): Route =>
    routes.get(path) ?? (path ? routeOf(parentPath(path)) : []);
  const isOnRoute = ({ kind, paths: [own = ''], successors: [scene = own] }: Lot) =>
    startsWith(routeOf(kind === 'autosaves' ? scene : own), route);
  const chosen = [
    ...(kinds.has('versions')
      ? oldVersionsIn(omoospace, keep, autosaves, withCompanions, sightings)
      : []),
    ...(kinds.has('autosaves') ? autosaves : []),
  ]
    .filter(isOnRoute)
    .concat(kinds.has('staged') ? await stagedIn(omoospace, route, draft) : []);
  return { chosen: chosen.sort((a, b) => compareText(a.label, b.label)), autosaves };
}

function whyUnfit({ paths }: Lot, sightings: Sightings): string | undefined {
  for (const path of paths) {
    const [stamp, failure] = [sightings.of(path).get(''), sightings.failures.get(path)];
    if (!stamp) return failure ? `${path} cannot be read: ${failure}` : `${path} has just gone`;
    if (!stamp.isFile() && !stamp.isDirectory()) return `${path} is a link, or no plain file`;
  }
  return undefined;
}

interface Stock {
  lots: readonly Lot[];
  index: LotIndex;
  sightings: Sightings;
}

/** Gives the scenes that stay and could not be read. */
function holdWhatIsUsed(
  omoospace: Omoospace,
  graph: Graph,
  { force }: Choice,
  stock: Stock,
): string[] {
  const { lots, index, sightings } = stock;
  const { ground } = omoospace;
  const uses = lots
    .filter(({ hold }) => !hold)
    .flatMap((lot) => usesOf(graph, lot).map((use) => ({ lot, use })));
  const usesBy = groupBy(uses, ({ use }) => use.by);
  const unknown = new Set([
    ...unknownUsersIn(graph, omoospace),
    ...graph.unreadable.map(({ path }) => path),
  ]);
  const unsearched = new Set(
    graph.unreadable.flatMap(({ path, isSearched }) =>
      isSearched && graph.isOwn(path) ? [] : path,
    ),
  );
  const listing = uses.filter(({ use }) => use.kind === 'listed').map(({ use }) => use.by);
  const users = [...new Set([...listing, ...[...usesBy.keys(), ...unknown].sort(compareText)])];
  const isSound = (path: string) => {
    const stamps = sightings.of(path);
    return (
      !graph.own.scenes.get(path)?.flaw && (bytesIn(stamps) > 0 || stamps.get('')?.isSymbolicLink())
    );
  };
  for (const lot of lots)
    if (lot.kind !== 'staged' && !lot.successors.some(isSound) && isSound(lot.paths[0] ?? ''))
      lot.hold ??= `${lot.successors[0]} is empty or cannot be read, so this may be the last that opens`;

  const takers = new Map(users.map((user) => [user, index.taking(user)]));
  const usersIn = groupBy(
    [...takers].flatMap(([user, own]) => own.map((lot) => ({ user, lot }))),
    ({ lot }) => lot,
  );
  const stays = (user: string) => takers.get(user)?.every(({ hold }) => hold);
  const staying = new Set(users.filter(stays));
  const holdThoseAround = ({ label, paths: [own = ''] }: Lot) => {
    for (const lot of index.taking(own)) hold(lot, `${label} stays, and would go with it`);
  };
  const hold = (lot: Lot, reason: string) => {
    if (lot.hold) return;
    lot.hold = reason;
    for (const { user } of usersIn.get(lot) ?? []) if (stays(user)) staying.add(user);
    holdThoseAround(lot);
  };
  lots.filter((lot) => lot.hold).forEach(holdThoseAround);
  const isResult = ({ kind, paths: [own = ''] }: Lot) =>
    kind === 'staged' || (kind === 'versions' && areaOf(own, ground) === 'contents');

  let isAnyUnsearched = false;
  // A set's loop also takes what is added during it.
  const unread: string[] = [];
  for (const user of staying) {
    for (const { lot, use } of usesBy.get(user) ?? [])
      if (!force || !isGuess(use)) hold(lot, reasonOf(use));
    if (unknown.has(user) && unread.push(user) === 1 && !force)
      for (const lot of lots.filter(isResult)) hold(lot, MAY_BE_LOADED);
    // Not even its bytes could be searched, so it may load an old source too.
    if (unsearched.has(user) && !isAnyUnsearched && !force) {
      isAnyUnsearched = true;
      for (const lot of lots) if (lot.kind !== 'autosaves') hold(lot, MAY_BE_LOADED);
    }
  }
  return unread.sort();
}

/** An autosave may be a lot itself and a part of its version's, and a version may lie in an older folder. */
function withoutOverlap(lots: readonly Lot[]): Lot[] {
  const owners = new Map<string, Lot>();
  for (const lot of lots)
    for (const path of lot.paths)
      if (lot.kind !== 'autosaves' || !owners.has(path)) owners.set(path, lot);
  const isCarried = (path: string): boolean =>
    path !== '' && (owners.has(path) || isCarried(parentPath(path)));
  return lots
    .map((lot) => ({
      ...lot,
      paths: lot.paths.filter((path) => owners.get(path) === lot && !isCarried(parentPath(path))),
    }))
    .filter(({ paths }) => paths.length > 0);
}

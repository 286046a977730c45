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
import { companionsIn, type CleanCandidate, StatCache } from './candidate';
import { CandidateIndex } from './candidate-index';
import { isGuess, reasonOf, unknownUsersIn, usesOf } from './candidate-uses';
import { oldVersionsIn } from './old-versions';
import type { Choice } from './request';
import { stagedIn } from './staged';

export interface Sifted {
  /** No path is in two of them, or within another. */
  going: CleanCandidate[];
  held: CleanCandidate[];
  /** How many were saved too lately. */
  young: number;
  /** The scenes that stay, and whose links are unknown. */
  unread: string[];
  /** What cannot be read in another omoospace, where that keeps files from going. */
  sibling?: Unreadable;
  statCache: StatCache;
}

export const MAY_BE_LOADED = 'a scene that cannot be read may load it';

/** `whyNot` may hold a lot for a reason of the caller's. */
export async function sift(
  omoospace: Omoospace,
  choice: Choice,
  whyNot?: (candidate: CleanCandidate) => string | undefined,
): Promise<Sifted> {
  const { config, model } = omoospace;
  // What a broken profile lists, and which folders are units, is unknown.
  assertSound([...config.file.problems, ...model.settings.problems]);
  const statCache = new StatCache(config.root);
  const { chosen, autosaves } = await lotsIn(omoospace, choice, statCache);
  const candidates = chosen.filter(({ paths }) => statCache.savedAt(paths) < choice.before);
  const index = new CandidateIndex(candidates);

  for (const candidate of candidates)
    candidate.hold ??= whyUnfit(candidate, statCache) ?? whyNot?.(candidate);
  for (const { label, hold } of autosaves)
    for (const candidate of hold ? index.taking(label) : [])
      candidate.hold ??= `its autosave ${label} stays`;
  const isAnyLeft = candidates.some(({ hold }) => !hold);
  const graph = isAnyLeft ? await Graph.read(omoospace) : undefined;
  const unread = graph
    ? holdWhatIsUsed(omoospace, graph, choice, { candidates, index, statCache })
    : [];
  const isStopped = candidates.some(({ hold }) => hold === MAY_BE_LOADED);

  const going = candidates.filter(({ hold }) => !hold);
  const held = candidates.filter(({ hold }) => hold);
  return {
    going: withoutOverlap(going),
    held,
    young: chosen.length - candidates.length,
    unread,
    sibling: isStopped ? graph?.unreadable.find(({ path }) => !graph.isOwn(path)) : undefined,
    statCache,
  };
}

async function lotsIn(omoospace: Omoospace, { kinds, keep, route }: Choice, statCache: StatCache) {
  const { config, model } = omoospace;
  const draft = new Draft(config.disk, config.root);
  const withCompanions = companionsIn(draft, everyEntry(model));
  const autosaves = autosavesIn(omoospace, withCompanions, statCache);
  const routes = new Map<string, Route>(
    route.length === 0
      ? []
      : [...model.sources, ...model.contents].flatMap((each) =>
          pathsOf(each.entry).map((path) => [path, each.route] as const),
        ),
  );
  const routeOf = (path: string): Route =>
    routes.get(path) ?? (path ? routeOf(parentPath(path)) : []);
  const isOnRoute = ({ kind, paths: [own = ''], successors: [scene = own] }: CleanCandidate) =>
    startsWith(routeOf(kind === 'autosaves' ? scene : own), route);
  const chosen = [
    ...(kinds.has('versions')
      ? oldVersionsIn(omoospace, keep, autosaves, withCompanions, statCache)
      : []),
    ...(kinds.has('autosaves') ? autosaves : []),
  ]
    .filter(isOnRoute)
    .concat(kinds.has('staged') ? await stagedIn(omoospace, route, draft) : []);
  return { chosen: chosen.sort((a, b) => compareText(a.label, b.label)), autosaves };
}

function whyUnfit({ paths }: CleanCandidate, statCache: StatCache): string | undefined {
  for (const path of paths) {
    const stamp = statCache.of(path).get('');
    const failure = statCache.failures.get(path);
    if (!stamp) return failure ? `${path} cannot be read: ${failure}` : `${path} has just gone`;
    if (!stamp.isFile() && !stamp.isDirectory()) return `${path} is a link, or no plain file`;
  }
  return undefined;
}

interface Stock {
  candidates: readonly CleanCandidate[];
  index: CandidateIndex;
  statCache: StatCache;
}

/** Gives the scenes that stay and could not be read. */
function holdWhatIsUsed(
  omoospace: Omoospace,
  graph: Graph,
  { force }: Choice,
  stock: Stock,
): string[] {
  const { candidates, index, statCache } = stock;
  const { config } = omoospace;
  const uses = candidates
    .filter(({ hold }) => !hold)
    .flatMap((candidate) => usesOf(graph, candidate).map((use) => ({ candidate, use })));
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
    const stamps = statCache.of(path);
    return (
      !graph.own.scenes.get(path)?.flaw && (bytesIn(stamps) > 0 || stamps.get('')?.isSymbolicLink())
    );
  };
  for (const candidate of candidates)
    if (
      candidate.kind !== 'staged' &&
      !candidate.successors.some(isSound) &&
      isSound(candidate.paths[0] ?? '')
    )
      candidate.hold ??= `${candidate.successors[0]} is empty or cannot be read, so this may be the last that opens`;

  const takers = new Map(users.map((user) => [user, index.taking(user)]));
  const usersIn = groupBy(
    [...takers].flatMap(([user, own]) => own.map((candidate) => ({ user, candidate }))),
    ({ candidate }) => candidate,
  );
  const stays = (user: string) => takers.get(user)?.every(({ hold }) => hold);
  const staying = new Set(users.filter(stays));
  const holdThoseAround = ({ label, paths: [own = ''] }: CleanCandidate) => {
    for (const candidate of index.taking(own))
      hold(candidate, `${label} stays, and would go with it`);
  };
  const hold = (candidate: CleanCandidate, reason: string) => {
    if (candidate.hold) return;
    candidate.hold = reason;
    for (const { user } of usersIn.get(candidate) ?? []) if (stays(user)) staying.add(user);
    holdThoseAround(candidate);
  };
  candidates.filter((candidate) => candidate.hold).forEach(holdThoseAround);
  const isResult = ({ kind, paths: [own = ''] }: CleanCandidate) =>
    kind === 'staged' || (kind === 'versions' && areaOf(own, config) === 'contents');

  let isAnyUnsearched = false;
  // A set's loop also takes what is added during it.
  const unread: string[] = [];
  for (const user of staying) {
    for (const { candidate, use } of usesBy.get(user) ?? [])
      if (!force || !isGuess(use)) hold(candidate, reasonOf(use));
    if (unknown.has(user) && unread.push(user) === 1 && !force)
      for (const candidate of candidates.filter(isResult)) hold(candidate, MAY_BE_LOADED);
    // Not even its bytes could be searched, so it may load an old source too.
    if (unsearched.has(user) && !isAnyUnsearched && !force) {
      isAnyUnsearched = true;
      for (const candidate of candidates)
        if (candidate.kind !== 'autosaves') hold(candidate, MAY_BE_LOADED);
    }
  }
  return unread.sort();
}

/** An autosave may be a lot itself and a part of its version's, and a version may lie in an older folder. */
function withoutOverlap(candidates: readonly CleanCandidate[]): CleanCandidate[] {
  const owners = new Map<string, CleanCandidate>();
  for (const candidate of candidates)
    for (const path of candidate.paths)
      if (candidate.kind !== 'autosaves' || !owners.has(path)) owners.set(path, candidate);
  const isCarried = (path: string): boolean =>
    path !== '' && (owners.has(path) || isCarried(parentPath(path)));
  return candidates
    .map((candidate) => ({
      ...candidate,
      paths: candidate.paths.filter(
        (path) => owners.get(path) === candidate && !isCarried(parentPath(path)),
      ),
    }))
    .filter(({ paths }) => paths.length > 0);
}

// Decides which candidates go to the trash. A kept file may need other candidates, which are then kept too.
import { compareText, groupBy, parentPath } from '@omoospace/core/base';
import { bytesIn } from '@omoospace/core/disk';
import { everyEntry, type Omoospace, pathsOf } from '@omoospace/core/model';
import { type Route, startsWith } from '@omoospace/core/names';
import { assertSound } from '@omoospace/core/profile';
import { areaOf } from '@omoospace/core/scan';
import { Graph, type Unreadable } from '@omoospace/graph';
import { Draft } from '@omoospace/journal';
import { autosavesIn } from './autosaves';
import { companionsIn, type CleanCandidate, StatCache } from './candidate';
import { CandidateIndex } from './candidate-index';
import { isGuess, reasonOf, unknownUsersIn, usesOf } from './candidate-uses';
import { oldVersionsIn } from './old-versions';
import type { CleanSettings } from './request';
import { stagedIn } from './staged';

export interface Selection {
  /** No two candidates share a path, and no path lies within another. */
  toTrash: CleanCandidate[];
  toKeep: CleanCandidate[];
  /** How many candidates are too recent for `olderThan`. */
  tooRecent: number;
  /** The kept scenes whose links are unknown. */
  unread: string[];
  /** An unreadable file in another omoospace, if that blocks the cleaning. */
  sibling?: Unreadable;
  statCache: StatCache;
}

export const MAY_BE_LOADED = 'a scene that cannot be read may load it';

interface SelectOptions {
  /** Lets the caller keep a candidate, by returning a reason. */
  whyNot?: (candidate: CleanCandidate) => string | undefined;
  readGraph?: () => Promise<Graph>;
}

export async function selectCandidates(
  omoospace: Omoospace,
  settings: CleanSettings,
  { whyNot, readGraph = () => Graph.read(omoospace) }: SelectOptions = {},
): Promise<Selection> {
  const { config, model } = omoospace;
  // With a broken profile, the listed files and the units are unknown.
  assertSound([...config.file.problems, ...model.settings.problems]);
  const statCache = new StatCache(config.root);
  const { chosen, autosaves } = await candidatesIn(omoospace, settings, statCache);
  const candidates = chosen.filter(({ paths }) => statCache.savedAt(paths) < settings.before);
  const index = new CandidateIndex(candidates);

  for (const candidate of candidates)
    candidate.keepReason ??= whyNotMovable(candidate, statCache) ?? whyNot?.(candidate);
  for (const { label, keepReason } of autosaves)
    for (const candidate of keepReason ? index.containing(label) : [])
      candidate.keepReason ??= `its autosave ${label} stays`;
  const isAnyLeft = candidates.some(({ keepReason }) => !keepReason);
  const graph = isAnyLeft ? await readGraph() : undefined;
  const unread = graph
    ? keepUsedCandidates(omoospace, graph, settings, { candidates, index, statCache })
    : [];
  const isStopped = candidates.some(({ keepReason }) => keepReason === MAY_BE_LOADED);

  const toTrash = candidates.filter(({ keepReason }) => !keepReason);
  const toKeep = candidates.filter(({ keepReason }) => keepReason);
  return {
    toTrash: withoutOverlap(toTrash),
    toKeep,
    tooRecent: chosen.length - candidates.length,
    unread,
    sibling: isStopped ? graph?.unreadable.find(({ path }) => !graph.isOwn(path)) : undefined,
    statCache,
  };
}

async function candidatesIn(
  omoospace: Omoospace,
  { kinds, keep, route }: CleanSettings,
  statCache: StatCache,
) {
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
      ? await oldVersionsIn(omoospace, keep, autosaves, withCompanions, statCache)
      : []),
    ...(kinds.has('autosaves') ? autosaves : []),
  ]
    .filter(isOnRoute)
    .concat(kinds.has('staged') ? await stagedIn(omoospace, route, draft) : []);
  return { chosen: chosen.sort((a, b) => compareText(a.label, b.label)), autosaves };
}

function whyNotMovable({ paths }: CleanCandidate, statCache: StatCache): string | undefined {
  for (const path of paths) {
    const stamp = statCache.of(path).get('');
    const failure = statCache.failures.get(path);
    if (!stamp) return failure ? `${path} cannot be read: ${failure}` : `${path} has just gone`;
    if (!stamp.isFile() && !stamp.isDirectory()) return `${path} is a link, or no plain file`;
  }
  return undefined;
}

interface CandidatePool {
  candidates: readonly CleanCandidate[];
  index: CandidateIndex;
  statCache: StatCache;
}

/** Marks the candidates in use as kept. Returns the kept scenes that could not be read. */
function keepUsedCandidates(
  omoospace: Omoospace,
  graph: Graph,
  { force }: CleanSettings,
  pool: CandidatePool,
): string[] {
  const { candidates, index, statCache } = pool;
  const { config } = omoospace;
  const uses = candidates
    .filter(({ keepReason }) => !keepReason)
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
  const hasBytes = (path: string) => {
    const stamps = statCache.of(path);
    return bytesIn(stamps) > 0 || stamps.get('')?.isSymbolicLink();
  };
  const isReadable = (path: string) => !graph.own.scenes.get(path)?.flaw && hasBytes(path);
  const isBetter = ({ paths: [path = ''], successors }: CleanCandidate) =>
    [isReadable, hasBytes].some((test) => test(path) && !successors.some(test));
  for (const candidate of candidates)
    if (candidate.kind !== 'staged' && isBetter(candidate))
      candidate.keepReason ??= `${candidate.successors[0]} is empty or cannot be read, so this may be the last that opens`;

  const containingByUser = new Map(users.map((user) => [user, index.containing(user)]));
  const usersIn = groupBy(
    [...containingByUser].flatMap(([user, own]) => own.map((candidate) => ({ user, candidate }))),
    ({ candidate }) => candidate,
  );
  const stays = (user: string) => containingByUser.get(user)?.every(({ keepReason }) => keepReason);
  const staying = new Set(users.filter(stays));
  const keepEnclosing = ({ label, paths: [own = ''] }: CleanCandidate) => {
    for (const candidate of index.containing(own))
      markKept(candidate, `${label} stays, and would go with it`);
  };
  const markKept = (candidate: CleanCandidate, reason: string) => {
    if (candidate.keepReason) return;
    candidate.keepReason = reason;
    for (const { user } of usersIn.get(candidate) ?? []) if (stays(user)) staying.add(user);
    keepEnclosing(candidate);
  };
  candidates.filter((candidate) => candidate.keepReason).forEach(keepEnclosing);
  const isResult = ({ kind, paths: [own = ''] }: CleanCandidate) =>
    kind === 'staged' || (kind === 'versions' && areaOf(own, config) === 'contents');

  let isAnyUnsearched = false;
  // Iterating a Set also visits the items that are added meanwhile.
  const unread: string[] = [];
  for (const user of staying) {
    for (const { candidate, use } of usesBy.get(user) ?? [])
      if (!force || !isGuess(use)) markKept(candidate, reasonOf(use));
    if (unknown.has(user) && unread.push(user) === 1 && !force)
      for (const candidate of candidates.filter(isResult)) markKept(candidate, MAY_BE_LOADED);
    // This file could not even be searched for names, so it may load an old source too.
    if (unsearched.has(user) && !isAnyUnsearched && !force) {
      isAnyUnsearched = true;
      for (const candidate of candidates)
        if (candidate.kind !== 'autosaves') markKept(candidate, MAY_BE_LOADED);
    }
  }
  return unread.sort();
}

/**
 * Candidates can overlap: an autosave is also part of its version's candidate, and a version may
 * lie in an old folder.
 */
function withoutOverlap(candidates: readonly CleanCandidate[]): CleanCandidate[] {
  const owners = new Map<string, CleanCandidate>();
  for (const candidate of candidates)
    for (const path of candidate.paths)
      if (candidate.kind !== 'autosaves' || !owners.has(path)) owners.set(path, candidate);
  const isInsideCandidate = (path: string): boolean =>
    path !== '' && (owners.has(path) || isInsideCandidate(parentPath(path)));
  return candidates
    .map((candidate) => ({
      ...candidate,
      paths: candidate.paths.filter(
        (path) => owners.get(path) === candidate && !isInsideCandidate(parentPath(path)),
      ),
    }))
    .filter(({ paths }) => paths.length > 0);
}

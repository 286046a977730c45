import type { Stats } from 'node:fs';
import type { Home } from '../resolve/home';
import { RememberingResolver } from '../resolve/remembering';
import type { Resolved } from '../resolve/resolver';
import { extensionOf, isNotRead, isRead } from '../scene/kinds';
import { SceneIndex } from '../scene/scene-index';
import { SceneList } from '../scene/scene-list';
import { holdingsOf } from './holdings';
import { type Holding, type Scene, Scenes } from './scenes';
import { scenesIn } from './scenes-in';
import { currentIn } from './versions';
import { type Reach, type Walk, walk } from './walk';

/** Scenes, and all that they load. */
export interface Graph {
  home: Home;
  scenes: Scenes;
  /** The scenes in formats that we do not read. */
  notRead: Set<string>;
  walked: Walk;
  resolver: RememberingResolver;
}

/** Paths from the root. */
export interface Scope {
  folders: readonly string[];
  /** Each counts as current, since it was asked for by name. */
  files: readonly string[];
  /** Set where some of `files` may be old versions of others all the same. */
  hasVersions?: boolean;
}

export interface GraphOptions extends Reach {
  /** Leaves the index as it is, as a plan or a dry run must. */
  isReadOnly?: boolean;
  /** Gets each scene's size and time from before it was read. */
  seen?: Map<string, Stats>;
  /** One that the caller has opened. It is passed over if it is of another folder. */
  index?: SceneIndex;
}

export const EVERYTHING: Scope = { folders: [''], files: [] };

export async function readGraph(
  home: Home,
  scope: Scope = EVERYTHING,
  options: GraphOptions = {},
): Promise<Graph> {
  if (home.ground && options.index?.root === home.root)
    return graphOf(home, scope, options, options.index);
  const index = home.ground && new SceneIndex(home.root, options.isReadOnly);
  const thread = scope.folders.includes('') && !options.seen ? index?.recheck() : undefined;
  try {
    return await graphOf(home, scope, options, index);
  } finally {
    void thread?.terminate();
  }
}

async function graphOf(
  home: Home,
  scope: Scope,
  options: GraphOptions,
  index?: SceneIndex,
): Promise<Graph> {
  const walked = await walk(home, scope.folders, options);
  const { list, notRead, inCloud } = scenesIn(walked, scope.files, options);
  const resolver = new RememberingResolver(home);
  const newest = currentIn(list);
  const sources = { home, resolver, index, seen: options.seen, inCloud };
  // A plain walk enters no folder of autosaves, but a scene that is named or loaded may lie in one.
  const mayBeCopies = options.isWide || scope.files.length > 0 || scope.folders.some(Boolean);
  const scenes = new Scenes(list, await holdingsOf(list, { ...sources, mayBeCopies }));
  const graph: Graph = { home, scenes, notRead, walked, resolver };

  for (let next = newlyLoaded(graph, scenes.tally.keys()); next.size > 0;) {
    const holdings = await holdingsOf(next, { ...sources, mayBeCopies: true });
    scenes.add(next, holdings);
    next = newlyLoaded(graph, holdings);
  }
  index?.forgetUnmetIn(scope.folders);
  index?.save();

  const current = newest.map((place) => scenes.at(place));
  const named = scope.hasVersions ? [] : scope.files;
  for (const scene of current) scene.isCurrent = true;
  for (const path of reachedFrom(graph, [...named, ...loadedByAll(current)])) {
    const scene = scenes.get(path);
    if (scene) scene.isCurrent = true;
  }
  return graph;
}

/** The scenes that some holdings load and that the graph lacks. It notes those that we do not read. */
function newlyLoaded({ scenes, notRead }: Graph, holdings: Iterable<Holding>): SceneList {
  const files = loadedByAll([...holdings]);
  for (const file of files) if (isNotRead(extensionOf(file))) notRead.add(file);
  return SceneList.of(files.filter((file) => isRead(extensionOf(file)) && !scenes.has(file)));
}

/** The scenes whose links are not known, since they are damaged or in a format that we do not read. */
export function unreadIn({ scenes, notRead }: Graph): string[] {
  return [...scenes.all().flatMap(({ path, flaw }) => (flaw ? path : [])), ...notRead];
}

const loadedByAll = (holdings: readonly Holding[]) =>
  [...new Set(holdings.map(({ links }) => links))].flatMap(loadedBy);

/** The files that some links bring in. */
export function loadedBy(links: readonly Resolved[]): string[] {
  return links.flatMap(({ role, files }) => (role === 'input' ? files : []));
}

/** Some files, and all that they load, all the way down. */
export function reachedFrom({ scenes }: Graph, paths: Iterable<string>): Set<string> {
  const [reached, looked] = [new Set(paths), new Set<Scene['links']>()];
  for (const path of reached) {
    const links = scenes.get(path)?.links;
    if (!links || looked.has(links)) continue;
    looked.add(links);
    for (const file of loadedBy(links)) reached.add(file);
  }
  return reached;
}

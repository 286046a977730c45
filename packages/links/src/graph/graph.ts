import type { Stats } from 'node:fs';
import { compareText } from '@omoospace/core/base/paths';
import type { StoredLink } from '../format/format';
import type { Home } from '../resolve/home';
import { RememberingResolver } from '../resolve/remembering';
import type { Resolved } from '../resolve/resolver';
import { standingOf } from '../resolve/standing';
import { extensionOf, isNotRead, isRead } from '../scene/kinds';
import type { Reading } from '../scene/read-scene';
import { newsAmong } from '../scene/readings';
import { type Content, SceneIndex } from '../scene/scene-index';
import { scenesIn } from './scenes-in';
import { olderAmong } from './versions';
import { type Reach, type Walk, walk } from './walk';

export interface Scene {
  path: string;
  format: string;
  links: readonly Resolved[];
  /** The same as the scene has them, and their copies. */
  stored: readonly StoredLink[];
  flaw?: Reading['flaw'];
  /** False for an old version, and for what only old versions load. */
  isCurrent: boolean;
  /** Set for a copy in a folder of autosaves, whose paths start from where its original lies. */
  isAway?: boolean;
}

/** Scenes, and all that they load. */
export interface Graph {
  home: Home;
  /** First those that were asked for, then those that they load. */
  scenes: Map<string, Scene>;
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

const IN_CLOUD = {
  kind: 'placeholder',
  message: 'it is only in the cloud. Download it to check its links.',
} as const;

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
  const { paths: first, notRead, inCloud } = scenesIn(walked, scope.files, options);
  const resolver = new RememberingResolver(home);
  const graph: Graph = { home, scenes: new Map(), notRead, walked, resolver };
  const older = olderAmong(first);

  // A plain walk enters no folder of autosaves, but a scene that is named or loaded may lie in one.
  let mayHoldCopies = options.isWide || scope.files.length > 0 || scope.folders.some(Boolean);

  const sceneOf = (path: string, { format, links: stored, flaw }: Content): Scene => {
    const scene: Scene = {
      path,
      format,
      links: resolver.resolveAll(stored, path, format),
      stored,
      flaw: flaw?.kind === 'access' && inCloud.has(path) ? IN_CLOUD : flaw,
      isCurrent: false,
    };
    if (!mayHoldCopies) return scene;
    const standing = standingOf(path);
    if (standing === path) return scene;
    // A Save As into `backup` has paths that hold where it lies.
    const links = resolver.resolveAll(stored, standing, format);
    return foundAmong(scene.links) > foundAmong(links) ? scene : { ...scene, links, isAway: true };
  };

  for (let paths = first; paths.length > 0;) {
    const recalled = index?.recall(paths);
    // Nearly all that the index recalls will prove true, so this need not wait for the stamps.
    const scenes = paths.map(
      (path, at) => recalled?.contents[at] && sceneOf(path, recalled.contents[at]),
    );
    for (const [at, content] of await newsAmong(
      paths,
      (path) => home.fullOf(path),
      [index, recalled],
      options.seen,
    ))
      scenes[at] = sceneOf(paths[at] as string, content);
    paths = [...addTo(graph, scenes as Scene[])]
      .filter((path) => !graph.scenes.has(path))
      .sort(compareText);
    mayHoldCopies = true;
  }
  index?.forgetUnmetIn(scope.folders);
  index?.save();

  const current = first.filter((_, at) => !older[at]).concat(scope.hasVersions ? [] : scope.files);
  for (const path of reachedFrom(graph, current)) {
    const scene = graph.scenes.get(path);
    if (scene) scene.isCurrent = true;
  }
  return graph;
}

const foundAmong = (links: readonly Resolved[]) =>
  links.filter(({ files, isOwnPath }) => isOwnPath && files.length > 0).length;

/** Gives the scenes that they load. */
function addTo(graph: Graph, scenes: readonly Scene[]): Set<string> {
  const [next, looked] = [new Set<string>(), new Set<Scene['links']>()];
  for (let at = 0; at < scenes.length; at++) {
    const scene = scenes[at] as Scene;
    graph.scenes.set(scene.path, scene);
    looked.add(scene.links);
  }
  for (const file of [...looked].flatMap(loadedBy)) {
    if (isRead(extensionOf(file))) next.add(file);
    else if (isNotRead(extensionOf(file))) graph.notRead.add(file);
  }
  return next;
}

/** The scenes whose links are not known, since they are damaged or in a format that we do not read. */
export function unreadIn({ scenes, notRead }: Graph): string[] {
  return [...[...scenes.values()].flatMap(({ path, flaw }) => (flaw ? path : [])), ...notRead];
}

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

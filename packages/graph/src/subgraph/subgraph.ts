import { childPath, isWithin, stopPool } from '@omoospace/core/base';
import {
  extensionOf,
  type FlawKind,
  isDeclined,
  isGeneric,
  isNotRead,
  mayBeRead,
} from '@omoospace/formats';
import type { ProjectFolder } from '../resolve/project-folder';
import { CachingResolver } from '../resolve/caching-resolver';
import type { ResolvedLink } from '../resolve/resolved';
import type { Kept } from '../scene/read-changed';
import { SceneIndex } from '../scene/scene-index';
import { SceneList } from '../scene/scene-list';
import { resolveScenes } from './resolve-scenes';
import { type ResolvedScene, type Scene, Scenes } from './scenes';
import { scenesIn } from './scenes-in';
import { currentIn } from './versions';
import { type Reach, type Walk, walkFiles } from './walk';

/** The scenes of one omoospace or folder, and all that they load. */
export interface Subgraph {
  project: ProjectFolder;
  scenes: Scenes;
  /** The scenes in formats that we do not read. */
  notRead: Set<string>;
  walked: Walk;
  resolver: CachingResolver;
  index?: SceneIndex;
}

/** Paths from the root. */
export interface Scope {
  folders: readonly string[];
  /** Each counts as current, since it was asked for by name. */
  files: readonly string[];
  /** Set where some of `files` may be old versions of others all the same. */
  hasVersions?: boolean;
}

export interface SubgraphOptions extends Kept {
  reach?: Reach;
  /** Tells the files and folders to leave out, such as those of another omoospace. */
  isElsewhere?: (path: string, isFolder?: boolean) => boolean;
  /** Files that its disk only pretends to have. Links lead to them, and they are not read. */
  absent?: ReadonlySet<string>;
  /** Leaves the index as it is, as a plan or a dry run must. */
  isReadOnly?: boolean;
  /** For a caller that reads many subgraphs of one omoospace. */
  index?: SceneIndex;
}

export const EVERYTHING: Scope = { folders: [''], files: [] };

export async function readSubgraph(
  project: ProjectFolder,
  scope: Scope = EVERYTHING,
  options: SubgraphOptions = {},
): Promise<Subgraph> {
  const index = options.index ?? (project.config && new SceneIndex(project.root));
  const pool = scope.folders.includes('') && !options.seen ? index?.recheck() : undefined;
  try {
    return await graphOf(project, scope, options, index);
  } finally {
    stopPool(pool);
  }
}

async function graphOf(
  project: ProjectFolder,
  scope: Scope,
  options: SubgraphOptions,
  index?: SceneIndex,
): Promise<Subgraph> {
  const { reach, isElsewhere = () => false } = options;
  const walked = await walkFiles(project, scope.folders, reach, (path) => isElsewhere(path, true));
  if (options.absent)
    for (const [folder, own] of walked.folders)
      own.files = own.files.filter((name) => !options.absent?.has(childPath(folder, name)));
  const { list: listed, notRead, inCloud } = scenesIn(walked, scope.files);
  const resolver = new CachingResolver(project);
  const context = { ...options, project, resolver, index, inCloud };
  const declined = new Set<string>();
  /** Leaves out the files that prove to be of no format that we read. */
  const read = async (all: SceneList, mayBeCopies: boolean) => {
    const resolved = await resolveScenes(all, { ...context, mayBeCopies });
    const positions = new Set<number>();
    resolved.forEach(({ flaw }, position) => {
      if (!flaw || !(isDeclined(flaw.kind) || isUnopenedGeneric(all.pathAt(position), flaw.kind)))
        return;
      positions.add(position);
      declined.add(all.pathAt(position));
      if (flaw.kind === 'not-read') notRead.add(all.pathAt(position));
    });
    return positions.size === 0
      ? ([all, resolved] as const)
      : ([all.without(positions), resolved.filter((_, at) => !positions.has(at))] as const);
  };
  // A plain walk enters no folder of autosaves, but a scene that is named or loaded may lie in one.
  const mayBeCopies = reach === 'all' || scope.files.length > 0 || scope.folders.some(Boolean);
  const [list, resolved] = await read(listed, mayBeCopies);
  const newest = currentIn(list);
  const scenes = new Scenes(list, resolved);
  const graph: Subgraph = { project, scenes, notRead, walked, resolver, index };
  const isSkipped = (path: string) =>
    declined.has(path) || isElsewhere(path) || options.absent?.has(path) === true;

  for (let next = newlyLoaded(graph, scenes.tally.keys(), isSkipped); next.size > 0;) {
    const [loaded, resolvedScenes] = await read(next, true);
    scenes.add(loaded, resolvedScenes);
    next = newlyLoaded(graph, resolvedScenes, isSkipped);
  }
  const isAsked = (path: string) => scope.folders.some((folder) => isWithin(path, folder));
  if (scope.folders.length > 0)
    index?.forget((path) => isAsked(path) && !resolver.finder.at(project.fullOf(path)));
  if (!options.isReadOnly) index?.save();

  const current = newest.map((position) => scenes.at(position));
  const named = scope.hasVersions ? [] : scope.files;
  for (const scene of current) scene.isCurrent = true;
  for (const path of reachedFrom(graph, [...named, ...loadedByAll(current)])) {
    const scene = scenes.get(path);
    if (scene) scene.isCurrent = true;
  }
  return graph;
}

/** An XML file that is only in the cloud, or closed to us, is not known to be a scene. */
const isUnopenedGeneric = (path: string, kind: FlawKind) =>
  isGeneric(extensionOf(path)) && (kind === 'placeholder' || kind === 'access');

/**
 * The scenes that these resolved scenes load and that the graph lacks. Formats that we do not read go
 * to `notRead`.
 */
function newlyLoaded(
  { scenes, notRead }: Subgraph,
  resolvedScenes: Iterable<ResolvedScene>,
  isSkipped: (path: string) => boolean,
): SceneList {
  const fresh = new Set<string>();
  for (const file of loadedByAll([...resolvedScenes])) {
    const extension = extensionOf(file);
    if (mayBeRead(extension) && !scenes.has(file) && !isSkipped(file)) fresh.add(file);
    else if (isNotRead(extension) && !isSkipped(file)) notRead.add(file);
  }
  return SceneList.of(fresh);
}

/** The scenes whose links are not known, since they are damaged or in a format that we do not read. */
export function unreadIn({ scenes, notRead }: Subgraph): string[] {
  return [...scenes.all().flatMap(({ path, flaw }) => (flaw ? path : [])), ...notRead];
}

function loadedByAll(resolvedScenes: readonly ResolvedScene[]): string[] {
  const lists = new Set(resolvedScenes.map(({ links }) => links));
  return loadedBy([...new Set([...lists].flat())]);
}

/** The files that some links bring in. */
export function loadedBy(links: readonly ResolvedLink[]): string[] {
  return links.flatMap(({ role, files }) => (role === 'input' ? files : []));
}

/** Some files, and all that they load, all the way down. */
export function reachedFrom({ scenes }: Subgraph, paths: Iterable<string>): Set<string> {
  const reached = new Set(paths);
  const looked = new Set<Scene['links']>();
  for (const path of reached) {
    const links = scenes.get(path)?.links;
    if (!links || looked.has(links)) continue;
    looked.add(links);
    for (const file of loadedBy(links)) reached.add(file);
  }
  return reached;
}

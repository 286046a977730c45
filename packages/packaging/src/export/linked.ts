// Finds what a package's scenes load, and which of those files cannot be packed.
import { parentPath } from '@omoospace/core/base';
import { INTERCHANGE_FORMATS } from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import {
  implicitFilesOf,
  describeProblem,
  describePart,
  examineGraph,
  folderOfScene,
  ProjectFolder,
  isNotRead,
  isOutside,
  kindOf,
  mayBeRead,
  mentionedIn,
  type PathMapper,
  reachedFrom,
  readSubgraph,
  withAbsentParts,
  type ResolvedLink,
  type Scene,
  type Subgraph,
  unreadIn,
} from '@omoospace/links';
import type { Boundary } from './boundary';
import { CollectedFolders } from './collected';
import type { LooseLink } from './loose-links';
import type { OutsideFolders } from './outside-folders';

/** What the scenes of a package add to it. */
export interface LoadedFiles {
  graph: Subgraph;
  /** The files and folders to pack, from the root. */
  paths: string[];
  /** Maps each path to its path in the package. */
  moved: PathMapper;
  /** The links whose targets are missing or must not be packed. */
  unpackable: Set<ResolvedLink>;
  loose: LooseLink[];
}

/** We cannot read these formats, but they embed their pixels or meshes. */
const SELF_CONTAINED = new Set(['ai', 'kra', 'clip', 'spp', 'ztl', 'zpr']);

/** Stand-ins and gizmos have no form that we could read, so they must not stop every export. */
const SCENE_PARTS = new Set(['vrscene', 'ass', 'ifd', 'gizmo']);

/** The scenes of a package and all that they load. */
export interface PackedScenes extends Subgraph {
  /** The files that a scene names where no reader looks, each with that scene. */
  mentioned: ReadonlyMap<string, string>;
  absentParts: ReadonlyMap<ResolvedLink, string[]>;
}

/** Reads the scenes among a package's files. A scene in `named` counts as current, whatever its version. */
export async function readScenes(
  config: OmoospaceConfig,
  packed: readonly string[],
  named: readonly string[],
  withLinks: boolean,
): Promise<PackedScenes> {
  const isScene = (path: string) => mayBeRead(kindOf(path)) || isNotRead(kindOf(path));
  const project = new ProjectFolder(config.disk, config.root, config);
  const scope = { folders: [], files: packed.filter(isScene), hasVersions: true };
  const graph = await readSubgraph(project, scope, { isReadOnly: true });
  const searched = [...graph.scenes.all().map(({ path }) => path), ...graph.notRead].filter(
    (path) => withLinks && !isOutside(path) && !SELF_CONTAINED.has(kindOf(path)),
  );
  const mentioned = await mentionedIn(graph, searched);
  const known = new Set(packed);
  const more = [...mentioned.keys()].filter((path) => isScene(path) && !known.has(path));
  if (more.length > 0) return readScenes(config, [...packed, ...more], named, withLinks);
  for (const path of reachedFrom(graph, named)) {
    const scene = graph.scenes.get(path);
    if (scene) scene.isCurrent = true;
  }
  const { absentParts = new Map() } = await withAbsentParts(await examineGraph(graph));
  return { ...graph, mentioned, absentParts };
}

/** For a package without `withLinks`: the links from its current scenes to files that are not packed. */
export function looseWithout(graph: Subgraph, packed: readonly string[]): LooseLink[] {
  const own = new Set(packed);
  const folders = new Set(packed.map(parentPath));
  const isPacked = (path: string) => own.has(path) || (folders.has(path) && path !== '');
  const scenes = graph.scenes.current().filter(({ path }) => own.has(path));
  const notPacked = ({ path }: Scene, target?: string): LooseLink => ({
    scene: path,
    target,
    why: 'not-packed',
  });
  return [
    ...scenes.flatMap((scene) =>
      inputsOf(scene).flatMap(
        (link) =>
          faultOf(graph.project, scene, link) ??
          (link.files.every(isPacked) ? [] : notPacked(scene, link.target)),
      ),
    ),
    ...scenes.flatMap((scene) =>
      implicitFilesOf(graph, scene)
        .filter((path) => path === folderOfScene(scene.path) && !isPacked(path))
        .map((path) => notPacked(scene, path)),
    ),
    ...unreadOf(graph).filter(
      ({ scene }) => own.has(scene) && graph.scenes.get(scene)?.isCurrent !== false,
    ),
  ];
}

/** For a package with `withLinks`: finds everything that its scenes load. */
export async function loadedIn(
  graph: PackedScenes,
  packed: readonly string[],
  boundary: Boundary,
  outsideFolders: OutsideFolders,
): Promise<LoadedFiles> {
  const { project } = graph;
  const collection = new CollectedFolders(project);
  const taken = new Set(packed);
  const unpackable = new Set<ResolvedLink>();
  const loose: LooseLink[] = [];
  const paths: string[] = [];
  const note = ({ isCurrent }: Pick<Scene, 'isCurrent'>, link: LooseLink) =>
    loose.push(isCurrent ? link : { ...link, isHarmless: true });
  const isFolder = (path: string) => project.disk.follow(project.fullOf(path)) === 'folder';

  /** Returns false if the path must not be packed. */
  const take = async (scene: Pick<Scene, 'path' | 'isCurrent'>, path: string): Promise<boolean> => {
    if (taken.has(path)) return true;
    const real = boundary.realOf(path);
    const isWhole = isFolder(path);
    if (boundary.isSecret(path, real)) {
      note(scene, { scene: scene.path, target: path, why: 'secret' });
    } else if (
      isWhole &&
      boundary.isOutside(real) &&
      !(await outsideFolders.request(real, scene.path))
    ) {
      const target = isOutside(path) ? project.fullOf(path) : path;
      note(scene, { scene: scene.path, target, why: 'outside-folder' });
    } else {
      if (isWhole) collection.addFolder(path);
      else collection.addFile(path);
      taken.add(path);
      paths.push(path);
      return true;
    }
    collection.reserve(path, isWhole);
    return false;
  };

  for (const scene of graph.scenes.all()) {
    for (const link of inputsOf(scene)) {
      const fault = faultOf(project, scene, link);
      if (fault) note(scene, fault);
      for (const part of graph.absentParts.get(link) ?? []) {
        const gaps = `it has no ${describePart(part, scene.format)}`;
        note(scene, { scene: scene.path, target: link.target, why: 'missing', gaps });
      }
      if (fault?.why === 'missing' && link.files.length === 0) {
        const target = project.pathOf(project.fullOf(link.target ?? ''));
        collection.reserve(target, link.stored.shape === 'folder' || kindOf(target) === '');
        unpackable.add(link);
      }
      if (fault?.why === 'unsettled' && link.files[0] !== undefined) {
        collection.reserve(link.files[0], true);
        unpackable.add(link);
        continue;
      }
      for (const file of link.files) if (!(await take(scene, file))) unpackable.add(link);
      if (!unpackable.has(link)) collection.keepStructureFor(scene, link);
    }
    // An outside scene is rewritten to need no project file, if possible.
    const needsOutside =
      isOutside(scene.path) && scene.links.some(({ stored }) => stored.isReadOnly);
    for (const path of implicitFilesOf(graph, scene)) {
      if (!isFolder(path) && isOutside(path) && !needsOutside) continue;
      if ((await take(scene, path)) && isFolder(path)) collection.addNamedFolder(path);
    }
  }
  for (const [path, by] of graph.mentioned) await take({ path: by, isCurrent: false }, path);
  loose.push(...unreadOf(graph));
  return { graph, paths, moved: collection.places(), unpackable, loose };
}

const inputsOf = ({ links }: Scene) => links.filter(({ role }) => role === 'input');

/** A link's problem that does not depend on what the package holds. */
function faultOf(project: ProjectFolder, scene: Scene, link: ResolvedLink): LooseLink | undefined {
  const { raw, target = raw, files, stored, state, lacking } = link;
  const loose = (why: LooseLink['why'], isHarmless?: boolean): LooseLink => ({
    scene: scene.path,
    target,
    why,
    ...(isHarmless && { isHarmless }),
  });
  // A link to an enclosing folder is usually a leftover, and packing that folder could send a whole disk.
  const isAround = (file: string) =>
    [project.fullOf(scene.path), `${project.top}/`].some((each) =>
      each.startsWith(`${project.fullOf(file)}/`),
    );
  if (files.some(isAround))
    return {
      ...loose('unsettled', stored.isOptional),
      cause: 'that folder holds the scene itself, or the whole omoospace.',
    };
  if (lacking) {
    // Keep the target out of this text, since a package must not reveal an outside path.
    const gaps = describeProblem({ link: { ...link, target: 'it' }, links: [link], lacking });
    return { ...loose('missing'), gaps };
  }
  if (files.length > 0 || /^https?:/i.test(raw)) return undefined;
  if (!stored.isOptional) return loose(state === 'unknown' ? 'unsettled' : 'missing');
  // An optional file is packed if it exists. A texture behind an unknown variable may well exist.
  const isMedium = INTERCHANGE_FORMATS.has(kindOf(stored.path));
  return link.target === undefined && isMedium ? loose('unsettled') : undefined;
}

function unreadOf(graph: Subgraph): LooseLink[] {
  const current = graph.scenes.current().map(({ path }) => path);
  const needed = reachedFrom(graph, current);
  const byOldOnes = reachedFrom(
    graph,
    graph.scenes.all().flatMap(({ path, isCurrent }) => (isCurrent ? [] : path)),
  );
  return unreadIn(graph).map((path) => {
    const cause = graph.scenes.get(path)?.flaw?.message;
    const isHarmless =
      [SELF_CONTAINED, SCENE_PARTS].some((formats) => formats.has(kindOf(path))) ||
      (byOldOnes.has(path) && !needed.has(path));
    return {
      scene: path,
      why: 'not-read',
      ...(cause && { cause }),
      ...(isHarmless && { isHarmless }),
    };
  });
}

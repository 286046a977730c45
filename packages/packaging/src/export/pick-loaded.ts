// Picks which of the files that a package's scenes load may be packed.
import { isOutside, kindOf } from '@omoospace/formats';
import {
  describePart,
  faultOf,
  implicitFilesOf,
  inputsOf,
  type Loaded,
  type PathMapper,
  type ResolvedLink,
  type Scene,
  type Subgraph,
} from '@omoospace/graph';
import type { Boundary } from './boundary';
import { CollectedFolders } from './collected';
import type { OutsideFolders } from './outside-folders';
import { type PackageFault, unreadOf } from './package-faults';

/** What the scenes of a package add to it. */
export interface LoadedFiles {
  graph: Subgraph;
  /** The files and folders to pack, from the root. */
  paths: string[];
  /** Maps each path to its path in the package. */
  moved: PathMapper;
  /** The links whose targets are missing or must not be packed. */
  unpackable: Set<ResolvedLink>;
  faults: PackageFault[];
  /** Set if the package has only these files, and its links to any other stay as they are. */
  packed?: ReadonlySet<string>;
}

export async function pickLoaded(
  graph: Loaded,
  packed: readonly string[],
  boundary: Boundary,
  outsideFolders: OutsideFolders,
): Promise<LoadedFiles> {
  const { project } = graph;
  const collection = new CollectedFolders(project);
  const taken = new Set(packed);
  const unpackable = new Set<ResolvedLink>();
  const faults: PackageFault[] = [];
  const paths: string[] = [];
  const note = ({ isCurrent }: Pick<Scene, 'isCurrent'>, link: PackageFault) =>
    faults.push(isCurrent ? link : { ...link, isHarmless: true });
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
  faults.push(...unreadOf(graph));
  return { graph, paths, moved: collection.places(), unpackable, faults };
}

// Rewrites the links of packed scenes to point at the package's own files.
import { join, posix } from 'node:path';
import { parentPath } from '@omoospace/core/base';
import {
  type Change,
  type Format,
  formatNamed,
  isAbsolute,
  isOutside,
  RelinkError,
} from '@omoospace/formats';
import {
  basePathOf,
  CachingResolver,
  type LinkGoalFinder,
  movedTarget,
  type ProjectFolder,
  type Relinking,
  relinkingsIn,
  type ResolvedLink,
  type Subgraph,
  tokensOf,
  tryChanges,
  type VerifiedEdits,
} from '@omoospace/graph';
import { unpackedAt } from '../package/unpacked';
import { type PackedFiles, unreadableItem } from './gather-files';
import type { LoadedFiles } from './pick-loaded';
import type { PackageFault } from './package-faults';

export interface Rewrite {
  changes: Change[];
  trial?: VerifiedEdits;
}

export interface PortableLinks {
  /** Keyed by each scene's path in the package. */
  rewrites: Map<string, Rewrite>;
  faults: PackageFault[];
  /** The variables that scenes which cannot be rewritten need, each with its folder in the package. */
  variables: Map<string, string>;
}

/** Works out and tries the rewrites that make each link work in the package. It writes nothing. */
export async function makePortable(
  loaded: LoadedFiles,
  gathered: PackedFiles,
): Promise<PortableLinks> {
  const { graph, moved, unpackable } = loaded;
  const after = unpackedAt(graph.project.root, [
    ...gathered.files.map(({ path }) => path),
    ...gathered.emptyFolders.map((path) => `${path}/.gitkeep`),
  ]);
  const resolver = new CachingResolver(after);
  const result: PortableLinks = { rewrites: new Map(), faults: [], variables: new Map() };
  for (const relinking of relinkingsIn(graph, after, moved, aiming(loaded, after), {
    scenes: graph.scenes.all(),
  })) {
    const { scene, path, linkChanges, changes } = relinking;
    const tried = await tryRewrite(graph, relinking);
    const cause = tried instanceof RelinkError ? `${tried.message}.` : undefined;
    if (!(tried instanceof RelinkError) && changes.length > 0)
      result.rewrites.set(path, { changes, trial: tried });

    for (const { link } of linkChanges.filter(
      (linkChange) => cause || linkChange.path === undefined,
    )) {
      if (link.stored.isCopy || unpackable.has(link)) continue;
      const format = formatNamed(scene.format) as Format;
      // The scene's program may fall back on a second stored path.
      const now = resolver.resolve(link.stored, basePathOf(scene, path), format);
      if (link.role === 'input' && !now.isInexactMatch && isSame(now.files, link.files.map(moved)))
        continue;
      const variable = variableOf(graph.project, link);
      if (variable) result.variables.set(...variable);
      else
        result.faults.push({
          scene: scene.path,
          target: link.raw,
          why: 'not-rewritten',
          ...(cause && { cause }),
          ...((link.role === 'output' || !scene.isCurrent) && { isHarmless: true }),
        });
    }
  }
  return result;
}

const isSame = (some: readonly string[], others: readonly string[]) =>
  some.length === others.length && some.every((each, index) => each === others[index]);

async function tryRewrite({ project }: Subgraph, { scene, changes }: Relinking) {
  if (changes.length === 0) return undefined;
  try {
    return await tryChanges({ path: project.fullOf(scene.path) }, changes);
  } catch (error) {
    if (error instanceof RelinkError) return error;
    throw unreadableItem(scene.path, error);
  }
}

/** A variable such as `$JOB` that points into the omoospace can point into the unpacked package instead. */
function variableOf(
  project: ProjectFolder,
  { place, files, isInexactMatch }: ResolvedLink,
): [string, string] | undefined {
  if (place?.by !== 'declared' || !place.lead || isAbsolute(`${place.lead}/`)) return undefined;
  const folder = project.pathOf(place.folder);
  if (isInexactMatch || [folder, ...files].some(isOutside)) return undefined;
  return [place.lead, folder];
}

/** Aims each link by a relative path at the package's own copy of its file. */
function aiming(
  { graph: { project }, moved, unpackable, packed }: LoadedFiles,
  after: ProjectFolder,
): LinkGoalFinder {
  return (link, scene, format) => {
    const { role, files, place, stored, isOwnPath, isInexactMatch } = link;
    const isLeft =
      packed && !stored.isBase && (role === 'output' || !files.some((file) => packed.has(file)));
    if (isLeft || (packed && !packed.has(scene.path))) return undefined;
    // For an absolute link, `target` is a full path, while `files` are from the root.
    const target = project.pathOf(project.fullOf(link.target ?? ''));
    const isPlain =
      place?.lead === undefined &&
      !isAbsolute(stored.path) &&
      !(isInexactMatch && isOwnPath) &&
      !stored.bases?.some(isAbsolute);
    if (stored.isBase) {
      if (isPlain && !isOutside(scene.path) && !isOutside(target)) return undefined;
      return { target: baseIn(after, target, moved(scene.path)), files: [], mayStay: false };
    }
    const isWritten = role === 'output' && !isOutside(target) && !isOutside(scene.path);
    const isDead = unpackable.has(link) || (stored.isCopy && isOutside(target));
    if (role === 'output' ? !isWritten : files.length === 0 && !isDead) return undefined;
    const aimed = movedTarget({ ...link, target }, tokensOf(stored, format), moved);
    if (isOutside(aimed)) return undefined;
    const isThere = role === 'input' && !isDead && !stored.isCopy;
    const staysInside = !isOutside(scene.path) && !isOutside(target);
    if (isPlain && staysInside && !isThere && !leavesAndReturns(project, link)) return undefined;
    const obstacle = stored.needsAbsolute && 'its program reads only an absolute path there';
    return { target: aimed, files: isThere ? files.map(moved) : [], mayStay: isPlain, obstacle };
  };
}

/** Such as `../../Film/Contents`, which works only while the top folder keeps its name. */
function leavesAndReturns(project: ProjectFolder, { place }: ResolvedLink): boolean {
  return !!place && isOutside(posix.join(project.pathOf(place.folder), place.rest));
}

/** The base folder of a scene's other links must exist in the package. */
function baseIn(after: ProjectFolder, base: string, scene: string): string {
  const isPacked = !isOutside(base) && after.disk.follow(join(after.root, base)) === 'folder';
  return isPacked ? base : parentPath(scene);
}

// Turns a link's target into the path to store.
import { posix } from 'node:path';
import { bareOf, type Format, isAbsolute, type StoredLink } from '@omoospace/formats';
import { folderOf, isBelow, relativePathTo } from '../resolve/full-paths';
import type { ProjectFolder } from '../resolve/project-folder';
import { partsOf } from '../resolve/patterns';
import type { PathCandidate } from '../resolve/path-candidates';
import type { CachingResolver } from '../resolve/caching-resolver';
import type { ResolvedLink } from '../resolve/resolved';
import { tokensOf } from '../resolve/resolver';

/** A link, with its scene at the scene's future path. */
export interface LinkInScene {
  stored: StoredLink;
  /** From the root. */
  scene: string;
  format: Format;
  project: ProjectFolder;
  resolver: CachingResolver;
}

/**
 * The path by which a link reaches a target. It starts from `place`, as the link's old path did, if it
 * can, and is otherwise relative. Undefined if the link cannot express the target.
 */
export function pathTo(
  target: string,
  link: LinkInScene,
  place?: PathCandidate,
): string | undefined {
  const { stored, format, project } = link;
  const full = project.fullOf(target);
  const tokens = tokensOf(stored, format);
  const way = place && relativePathTo(full, place.folder);
  const lead = place?.lead;
  // A variable's folder has a parent, and a drive has none.
  const isLed =
    lead !== undefined && way !== undefined && (!way.startsWith('..') || !isAbsolute(`${lead}/`));
  const base = baseOf(link, lead === undefined ? place : undefined);
  const relative = base === undefined ? undefined : relativePathTo(full, base);
  const wasAbsolute = place?.by === 'absolute' && isAbsolute(stored.path);
  const stays = (wasAbsolute || stored.needsAbsolute) && project.isNative(full);
  let path = isLed
    ? `${lead}/${way}`
    : stays
      ? full
      : (relative ?? (base === undefined ? undefined : full));
  if (path === undefined) return undefined;

  const own = partsOf(stored.path, tokens).filter(({ kind }) => kind);
  const named = own.find(({ kind }) => kind === 'scene-name');
  if (named) path = path.replaceAll(posix.parse(link.scene).name, () => named.text);
  // A `#` or a `$` in a new name would be taken for a token.
  const known = new Set(own.map(({ text }) => text));
  if (partsOf(path, tokens).some(({ kind, text }) => kind && !known.has(text))) return undefined;
  return bareOf(path || '.');
}

/** The folder that a relative path of this link starts from. */
function baseOf(
  { stored, scene, format, project, resolver }: LinkInScene,
  old?: PathCandidate,
): string | undefined {
  const { places } = resolver;
  const full = project.fullOf(scene);
  const all = places
    .of('a/b', stored, full, tokensOf(stored, format))
    .filter(({ folder }) => project.isNative(folder) && resolver.finder.at(folder));
  const isChosen = old && (old.by === 'searched' || stored.bases);
  const kept = isChosen && all.find(({ folder }) => folder === old.folder);
  if (kept) return kept.folder;
  // Maya starts from a project, and the omoospace is the likeliest where the scene is in none.
  const lacksProject =
    stored.search === 'project' && places.projectOf(folderOf(full) ?? '') === undefined;
  if (lacksProject && isAbsolute(stored.path) && isBelow(full, project.top)) return project.top;
  return (all[0] ?? places.of('a/b', stored, full, tokensOf(stored, format))[0])?.folder;
}

/** Whether writing its path anew mends a link, though the path stays the same. */
export const isMisspelt = ({ hasBackslash, startsElsewhere, bases }: StoredLink) =>
  hasBackslash === true || (startsElsewhere === true && !bases?.length);

/** A link as it reads once it has been given this path. */
export const withPath = (stored: StoredLink, path: string): StoredLink => ({
  ...stored,
  path,
  others: undefined,
  hasBackslash: undefined,
  ...(stored.startsElsewhere &&
    !stored.bases?.length && { startsElsewhere: undefined, bases: undefined }),
});

/** A link whose bases have the new paths in `changed`. */
export function withBases(stored: StoredLink, changed: ReadonlyMap<string, string>): StoredLink {
  const bases = stored.bases?.map((base) => changed.get(bareOf(base)) ?? base);
  return bases?.some((base, index) => base !== stored.bases?.[index])
    ? { ...stored, bases }
    : stored;
}

/** Whether a link now leads where it should: to all of these files, or if there are none, to that place. */
export function reaches(now: ResolvedLink, target: string, files: readonly string[]): boolean {
  if (files.length === 0) return now.target === target;
  const reached = new Set(now.files);
  return files.every((file) => reached.has(file));
}

import type { Layout } from '../layout/layout';
import { isKnownType } from '../names/content-types';
import { formatOf, IMAGE_FORMATS } from '../names/formats';
import { extendRoute, type Route, startsWith } from '../names/route';
import { type Entry, holdsWork } from './entries';
import { deepestOn, type Subspace } from './subspaces';

/** A file, a sequence, or a folder whose files belong together. */
export interface Content {
  entry: Entry;
  /** The parts of its name. */
  route: Route;
  /** The subspace whose files it came from. Unset for external material. */
  source?: Subspace;
  /** The folders of types above it, outermost first. */
  types: readonly Entry[];
}

export interface Contents {
  contents: Content[];
  /** Each folder that sorts contents by type, with the type folders above it. */
  typeFolders: { entry: Entry; types: readonly Entry[] }[];
}

export function classifyContents(
  entries: readonly Entry[],
  tree: Subspace,
  layout: Layout,
): Contents {
  const classified: Contents = { contents: [], typeFolders: [] };
  const classify = (siblings: readonly Entry[], types: readonly Entry[]) => {
    for (const entry of siblings.filter(holdsWork)) {
      const route = extendRoute([], entry.parts, layout);
      const source = sourceOf(tree, route);
      const isNamedForRoute = deepestOn(tree, route) !== tree;
      if (entry.kind === 'folder' && isTypeFolder(entry, isNamedForRoute, types.length)) {
        classified.typeFolders.push({ entry, types });
        classify(entry.children, [...types, entry]);
      } else {
        classified.contents.push({ entry, route, source, types });
      }
    }
  };
  classify(entries, []);
  return classified;
}

/** The subspace with files whose route is the longest prefix of `route`. */
export function sourceOf(tree: Subspace, route: Route): Subspace | undefined {
  let subspace: Subspace | undefined = deepestOn(tree, route);
  while (subspace && subspace.files.length === 0) subspace = subspace.parent;
  return subspace;
}

/** Nothing marks a type folder, so it is any folder that shows no sign of being one content. */
function isTypeFolder(folder: Entry, isNamedForRoute: boolean, depth: number): boolean {
  if (isKnownType(folder.stem)) return true;
  if (folder.parts.length !== 1) return false;
  const inside = folder.children.filter(holdsWork);
  if (isNamedForRoute) {
    // `Renders/FilmA/FilmA_SH010/` only groups contents, each of which carries its own route.
    return (
      inside.length > 0 &&
      inside.every((entry) => entry.parts.length > 1 && startsWith(entry.parts, folder.parts))
    );
  }
  if (depth === 0) return true;

  const files = inside.filter((entry) => entry.kind !== 'folder');
  const images = files.filter((file) => IMAGE_FORMATS.has(formatOf(file.extension)));
  const holdsOneThing =
    inside.some((entry) => entry.kind === 'sequence' || entry.parts.length === 0) ||
    inside.some((entry) => entry.kind === 'folder' && /^(tex|textures?|maps)$/i.test(entry.name)) ||
    files.some((file) => file.parts[0]?.startsWith(folder.parts[0] ?? '')) ||
    (images.length > 0 && images.length < files.length);
  return !holdsOneThing;
}

import { baseName, compareText } from '../base/paths';
import type { Layout } from '../layout/layout';
import { isMarkerName, preferredName } from '../names/profile-names';
import { extendRoute, isSubspaceFolder, type Route, startsWith } from '../names/route';
import type { SubspaceProfile } from '../profile/profile';
import { type Entry, holdsWork } from './entries';

export type SubspaceKind = 'directory' | 'file' | 'phantom';

export interface Subspace {
  name: string;
  route: Route;
  parent?: Subspace;
  children: Map<string, Subspace>;
  /** The folders and files that have this route. */
  folders: Entry[];
  files: Entry[];
  profile?: SubspaceProfile;
}

/** An entry of the source folder, with the route that its name and place give it. */
export interface Source {
  entry: Entry;
  route: Route;
  /** The route of the folder that it is in. */
  within: Route;
  /** For a folder: whether it holds a Subspace.yml. */
  marked: boolean;
  /** For a folder: whether its name is a part of the routes below it. */
  isSubspace: boolean;
}

/** A folder that a person named, and that is no part of any route. */
export function isUnmarkedFolder({ entry, isSubspace }: Source): boolean {
  return entry.kind === 'folder' && !isSubspace && entry.role === 'work';
}

export function placeSources(entries: readonly Entry[], layout: Layout): Source[] {
  const sources: Source[] = [];
  const place = (siblings: readonly Entry[], within: Route) => {
    let last: Source | undefined;
    siblings.forEach((entry) => {
      const marked = entry.folder?.files.some(isMarkerName) ?? false;
      const isFolder = entry.kind === 'folder';
      const isSubspace = isFolder && isSubspaceFolder(entry.parts, marked, layout);
      const shared = last?.entry.parts === entry.parts ? last.route : undefined;
      const route =
        shared ?? (isFolder && !isSubspace ? within : extendRoute(within, entry.parts, layout));
      sources.push((last = { entry, route, within, marked, isSubspace }));
      if (isFolder) place(entry.children, route);
    });
  };
  place(entries, []);
  return sources;
}

/** The tree's root stands for the omoospace itself, and has the empty route. */
export function buildTree(
  sources: readonly Source[],
  profiles: ReadonlyMap<string, SubspaceProfile>,
): Subspace {
  const root = newSubspace([], undefined);
  let last = root;
  // Neighbours share most of their route, so each walk starts from where the last one ended.
  const ensureSubspace = (route: Route) => {
    while (last.parent && last.route !== route && !startsWith(route, last.route))
      last = last.parent;
    while (last.route.length < route.length) last = ensureChild(last, route);
    return last;
  };

  // The versions of a file share their route, and are added together.
  let run: Entry[] = [];
  sources.forEach(({ entry, route, isSubspace }, index) => {
    const isFolder = entry.kind === 'folder';
    if (route.length > 0 && holdsWork(entry)) {
      if (!isFolder) run.push(entry);
      else if (isSubspace && entry.parts.length > 0)
        addTo(ensureSubspace(route), 'folders', [entry]);
    }
    if (run.length === 0 || sources[index + 1]?.route === route) return;
    addTo(ensureSubspace(route), 'files', run);
    run = [];
  });
  // A profile describes a subspace, and does not make one.
  for (const { entry, route } of sources.filter(({ entry }) => entry.role === 'profile')) {
    const profile = profiles.get(entry.path);
    const subspace = profile && route.length > 0 ? subspaceAt(root, route) : undefined;
    if (profile && subspace && outranks(profile, subspace.profile)) subspace.profile = profile;
  }
  return root;
}

/** `push` reserves room for 17 items, and most subspaces have only a few. */
function addTo(subspace: Subspace, key: 'folders' | 'files', entries: readonly Entry[]): void {
  if (subspace[key].length < 16) subspace[key] = subspace[key].concat(entries);
  else for (const entry of entries) subspace[key].push(entry);
}

/** A profile with content beats an empty marker. Otherwise the properly named marker wins. */
function outranks(profile: SubspaceProfile, current: SubspaceProfile | undefined): boolean {
  if (!current) return true;
  const hasContent = ({ name, description, frames, first, status, pins }: SubspaceProfile) =>
    (name ?? description ?? frames ?? first ?? status ?? pins) !== undefined;
  if (hasContent(profile) !== hasContent(current)) return hasContent(profile);
  const names = [baseName(current.path), baseName(profile.path)];
  return preferredName(names) !== names[0];
}

// Shared, since most subspaces are leaves and a Map would be most of their memory.
const NO_CHILDREN = new Map<string, Subspace>();
const NO_ENTRIES: Entry[] = [];

function newSubspace(route: Route, parent: Subspace | undefined): Subspace {
  const name = route.at(-1) ?? '';
  return {
    name,
    route,
    parent,
    children: NO_CHILDREN,
    folders: NO_ENTRIES,
    files: NO_ENTRIES,
    profile: undefined,
  };
}

/** The child that `route` leads through, which is added if it is new. */
function ensureChild(parent: Subspace, route: Route): Subspace {
  const depth = parent.route.length + 1;
  let child = parent.children.get(route[depth - 1] ?? '');
  if (!child) {
    child = newSubspace(depth === route.length ? route : route.slice(0, depth), parent);
    if (parent.children === NO_CHILDREN) parent.children = new Map();
    parent.children.set(child.name, child);
  }
  return child;
}

export function kindOf({ folders, files }: Subspace): SubspaceKind {
  return folders.length > 0 ? 'directory' : files.length > 0 ? 'file' : 'phantom';
}

/** The deepest subspace whose route starts `route`. */
export function deepestOn(root: Subspace, route: Route): Subspace {
  let subspace = root;
  for (const name of route) {
    const child = subspace.children.get(name);
    if (!child) break;
    subspace = child;
  }
  return subspace;
}

export function subspaceAt(root: Subspace, route: Route): Subspace | undefined {
  const subspace = deepestOn(root, route);
  return subspace.route.length === route.length ? subspace : undefined;
}

/** A subspace and all below it, parents first. */
export function subspacesIn(top: Subspace): Subspace[] {
  const all = [top];
  for (const { children } of all)
    if (children.size > 0) children.forEach((child) => all.push(child));
  return all;
}

export function sortedChildren({ children }: Subspace): Subspace[] {
  return [...children.values()].sort((a, b) => compareText(a.name, b.name));
}

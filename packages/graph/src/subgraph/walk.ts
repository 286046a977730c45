// Which folders are entered for scenes, and for the other files that may name a file.
import { join } from 'node:path';
import { baseName, childPath, isWithin } from '@omoospace/core/base';
import { type Listing, tryList, walk } from '@omoospace/core/disk';
import {
  endingsAmong,
  isManifestName,
  isProfileName,
  isSkippedFolder,
  isSystemFolder,
  leftover,
  rowFor,
} from '@omoospace/core/names';
import { exclusionIn } from '@omoospace/core/scan';
import { extensionOf, isRead } from '@omoospace/formats';
import { ProjectFolder, realPathOf } from '../resolve/project-folder';

/** `checked` is what gets findings. `work` adds the imports and the references, and `all` the rest. */
export type Reach = 'checked' | 'work' | 'all';

/**
 * `closed` is a unit, a package, another omoospace, or what the profile leaves out. In `data`, which
 * is staged or hidden, only a scene is anyone's work. `output` has our own exports and reports.
 */
export type Zone = 'work' | 'autosaves' | 'closed' | 'data' | 'output';

export interface WalkedFolder {
  zone: Zone;
  /** With the symbolic links to files. */
  files: string[];
  /** With only those of its folders that were entered. Unset behind a symbolic link, as in a library. */
  listing?: Listing;
}

/** The files below some folders, by name alone. */
export interface Walk {
  reach: Reach;
  folders: Map<string, WalkedFolder>;
  /** Why each of these folders could not be listed. */
  failures: Map<string, string>;
  /** The symbolic links that lead nowhere, and that may stand for a scene or a folder of them. */
  deadEnds: string[];
  /** Programs' own folders, such as a game engine's, which keep their links in their own way. */
  units: string[];
  /** The omoospaces within, each of which has links of its own. */
  nested: string[];
}

interface State {
  zone: Zone;
  isBehindLink?: boolean;
  isStart?: boolean;
}

/** A program's folder is still entered if it has one of these files, which is its main document. */
const OWN_DOCUMENT = /\.(rpp|fcpxml)$/i;
/** The extensions of profiles and manifests. */
const PROFILE_ENDING = /^\.(ya?ml|md)$/i;
/** The dot folders that people write settings in. */
const SETTINGS_FOLDER = /^\.(vscode|github|gitlab|gitea|forgejo|circleci|husky|nuke|config)$/;
/** Where tools keep history or state. A scene in there is no one's work. */
const KEPT_BY_TOOL =
  /^\.(git|svn|hg|plastic|nx|omoospace|zfs|snapshots?|st(versions|folder)|sync|dropbox|tmp|trash|recycle|backup|autosave|cache|mayaSwatches|venv|idea|yarn|godot|import|Spotlight|fseventsd|Temporary|AppleD)/i;

/** It leaves out each folder that `isElsewhere`. */
export async function walkFiles(
  project: ProjectFolder,
  starts: readonly string[],
  reach: Reach = 'checked',
  isElsewhere: (folder: string) => boolean = () => false,
): Promise<Walk> {
  const { disk, root, config } = project;
  const found: Walk = {
    reach,
    folders: new Map(),
    failures: new Map(),
    deadEnds: [],
    units: [],
    nested: [],
  };
  const { imports, references, staged, mainFolders = [] } = config?.places ?? {};
  const isExcluded = config && exclusionIn(config);
  const isMain = (path: string) => mainFolders.some((main) => isWithin(main.path, path));
  const isInReach = (zone: Zone | undefined): zone is Zone =>
    zone === 'work' || (zone !== undefined && reach === 'all');
  const entered = new Set<string | undefined>();

  /** A folder's zone, judged by its name. Undefined for a folder that is never entered. */
  const zoneOf = (path: string, above: Zone, beside: Listing): Zone | undefined => {
    const name = baseName(path);
    if (path === staged) return 'data';
    if (path === imports || path === references) return reach === 'checked' ? undefined : above;
    if (isMain(path)) return above;
    if (config && path === 'dist') return 'output';
    if (leftover.autosaveFolders.test(name)) return above === 'work' ? 'autosaves' : undefined;
    if (isKeptByTool(name, beside)) return undefined;
    if (above === 'output' || above === 'data') return above;
    if (name.startsWith('.')) return SETTINGS_FOLDER.test(name) ? 'closed' : 'data';
    return isExcluded?.(path, true) ? 'closed' : above;
  };

  const isClosed = (path: string, listing: Listing) => {
    const isImported = imports !== undefined && isWithin(path, imports);
    const mayBeOther =
      !isImported && endingsAmong(listing.files).some((each) => PROFILE_ENDING.test(each));
    const isNested = mayBeOther && listing.files.some(isProfileName);
    if (isNested) found.nested.push(path);
    // An export as a folder has the links that it had when it was made.
    if (isNested || (config && mayBeOther && listing.files.some(isManifestName))) return true;
    const look = (below: string) => (below ? tryList(disk, join(root, path, below)) : listing);
    const row = rowFor(baseName(path), look);
    const isUnit =
      row && row.general !== 'repository' && !listing.files.some((name) => OWN_DOCUMENT.test(name));
    if (isUnit) found.units.push(path);
    return isUnit;
  };

  /** A share that is not mounted must not pass for an omoospace with no scenes. */
  const noteDeadEnd = (path: string) => {
    if (isMain(path)) found.failures.set(path, 'it is a link that leads nowhere');
    else if (extensionOf(path) === '' || isRead(extensionOf(path))) found.deadEnds.push(path);
  };

  /** A link to a folder is followed, unless that folder is reached in another way too. */
  const isNew = (link: string) => {
    const real = realPathOf(project.fullOf(link));
    const alias = real === undefined ? undefined : project.aliasOf(real);
    const isSeen = entered.has(real) || `${project.top}/`.startsWith(`${real}/`);
    entered.add(real);
    return !isSeen && (!alias || alias.folder === project.fullOf(link));
  };

  const first = starts.map((start) => [start, { zone: 'work', isStart: true }] as const);
  await walk<State>(disk, root, first, {
    listed({ path, absolute, state: { isStart, isBehindLink, zone: named } }, listing, enter) {
      const mayClose = named === 'work' && !isStart && !isMain(path);
      const zone = mayClose && isClosed(path, listing) ? 'closed' : named;
      if (!isInReach(zone)) return;

      const folders = listing.folders.filter((name) => {
        const below = childPath(path, name);
        const own = zoneOf(below, zone, listing);
        if (!isInReach(own) || isElsewhere(below)) return false;
        enter(name, { zone: own, isBehindLink });
        return own !== 'autosaves';
      });
      let { files } = listing;
      for (const name of listing.links) {
        const below = childPath(path, name);
        const kind = disk.follow(join(absolute, name));
        const own = zoneOf(below, zone, listing);
        if (kind === 'file') files = [...files, name];
        else if (!kind && own === 'work') noteDeadEnd(below);
        else if (!kind || !isInReach(own)) continue;
        else if (isMain(below)) enter(name, { zone: own, isBehindLink });
        else if (zone === 'work' && isNew(below) && !isElsewhere(below))
          enter(name, { zone: own, isBehindLink: true });
      }
      if (files !== listing.files) files.sort();
      if (isExcluded && reach !== 'all')
        files = files.filter((name) => !isExcluded(childPath(path, name), false));
      const isNamed = reach === 'all' && !isBehindLink && zone !== 'autosaves';
      found.folders.set(path, {
        zone,
        files,
        listing: isNamed ? { ...listing, folders } : undefined,
      });
    },
    failed({ path }, { cause, isGone }) {
      if (!isGone || reach !== 'all') found.failures.set(path, cause);
    },
  });
  return found;
}

/** The folders of a walk that a search for names may find. */
export const listingsIn = ({ folders }: Walk): Map<string, Listing> =>
  new Map(
    [...folders].flatMap(([path, { listing }]) => (listing ? [[path, listing] as const] : [])),
  );

function isKeptByTool(name: string, { files, folders }: Listing): boolean {
  if (name.startsWith('.')) return !SETTINGS_FOLDER.test(name) && KEPT_BY_TOOL.test(name);
  // Unity and Unreal build these anew, and they run to many gigabytes.
  if (name === 'Library') return folders.includes('ProjectSettings');
  if (/^(DerivedDataCache|Intermediate|Saved)$/.test(name))
    return files.some((file) => file.endsWith('.uproject'));
  return isSkippedFolder(name) || isSystemFolder(name);
}

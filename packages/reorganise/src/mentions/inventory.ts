import { join } from 'node:path';
import { causeOf, systemCode } from '@omoospace/core/base/error';
import { childPath, isWithin } from '@omoospace/core/base/paths';
import type { Listing } from '@omoospace/core/disk/disk';
import { CACHE_FORMATS } from '@omoospace/core/names/formats';
import { isSkippedFolder } from '@omoospace/core/names/leftovers';
import { groupSequences } from '@omoospace/core/names/sequences';
import type { Ground } from '@omoospace/core/scan/ground';
import { kindOf } from '@omoospace/links';
import { isSceneFormat, mayMention } from './mentioners';

/** The dot folders that people write settings in. */
const SETTINGS_FOLDER = /^\.(vscode|github|gitlab|gitea|forgejo|circleci|husky|nuke|config)$/;

/** Where tools keep history or state. A scene in there is no one's work. */
const KEPT_BY_TOOL =
  /^\.(git|svn|hg|plastic|nx|omoospace|zfs|snapshots?|st(versions|folder)|sync|dropbox|tmp|trash|recycle|backup|autosave|cache|mayaSwatches|venv|idea|yarn|godot|import|Spotlight|fseventsd|Temporary|AppleD)/i;

const SYSTEM_FOLDER = /^(lost\+found|System Volume Information|[#@~]snapshot)$/;

/** Fewer numbered files may be levels or props, each made by hand. */
const LEAST_FRAMES = 100;

/** The names in an omoospace, also where no check looks: in units, hidden folders and staged data. */
export interface Inventory {
  /** Each with only those of its folders that were entered. */
  listings: Map<string, Listing>;
  /** The folders in which programs keep data, and only a scene is anyone's work. */
  scenesOnly: Set<string>;
  /** Why each of these folders could not be listed. */
  failures: Map<string, string>;
}

export function takeInventory({ disk, root, places }: Ground): Inventory {
  const found: Inventory = { listings: new Map(), scenesOnly: new Set(), failures: new Map() };
  const isMain = (path: string) => places.mainFolders.some((main) => isWithin(main.path, path));
  const queue = [''];
  for (const folder of queue) {
    let listing: Listing;
    try {
      listing = disk.list(join(root, folder));
    } catch (error) {
      const isGone = /^(ENOENT|ENOTDIR)$/.test(systemCode(error) ?? '');
      if (!isGone) found.failures.set(folder, causeOf(error));
      continue;
    }
    const folders = listing.folders.filter((name) => isEntered(name, listing));
    found.listings.set(folder, { ...listing, folders });
    const mains = listing.links.filter((name) => isMain(childPath(folder, name)));
    for (const name of [...folders, ...mains]) {
      const path = childPath(folder, name);
      const isHidden = name.startsWith('.') && !SETTINGS_FOLDER.test(name);
      if (isHidden || path === places.staged || found.scenesOnly.has(folder))
        found.scenesOnly.add(path);
      queue.push(path);
    }
  }
  return found;
}

function isEntered(name: string, { files, folders }: Listing): boolean {
  if (name.startsWith('.')) return SETTINGS_FOLDER.test(name) || !KEPT_BY_TOOL.test(name);
  // Unity and Unreal build these anew, and they run to many gigabytes.
  if (name === 'Library') return !folders.includes('ProjectSettings');
  if (/^(DerivedDataCache|Intermediate|Saved)$/.test(name))
    return !files.some((file) => file.endsWith('.uproject'));
  return !isSkippedFolder(name) && !SYSTEM_FOLDER.test(name);
}

/** The files that may name others. */
export function mentionersIn({ listings, scenesOnly }: Inventory): string[] {
  return [...listings].flatMap(([folder, { files }]) => {
    const isWork = (name: string) => isSceneFormat(name) && !CACHE_FORMATS.has(kindOf(name));
    const names = files.filter(scenesOnly.has(folder) ? isWork : () => true).filter(mayMention);
    const frames = new Set(innerFramesOf(names.filter((name) => !isWork(name))));
    return names.filter((name) => !frames.has(name)).map((name) => childPath(folder, name));
  });
}

/** The ends of a long sequence speak for all of its frames. */
function innerFramesOf(names: readonly string[]): string[] {
  if (names.length < LEAST_FRAMES) return [];
  return groupSequences(names).sequences.flatMap(({ files }) =>
    files.length < LEAST_FRAMES ? [] : files.slice(1, -1),
  );
}

/** The paths of the files, or of the symbolic links, whose names pass a test. */
export function pathsIn(
  { listings }: Inventory,
  kind: 'files' | 'links',
  isWanted: (name: string) => boolean = () => true,
): string[] {
  return [...listings].flatMap(([folder, listing]) =>
    listing[kind].filter(isWanted).map((name) => childPath(folder, name)),
  );
}

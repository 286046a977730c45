import { join, sep } from 'node:path';
import { causeOf } from '@omoospace/core/base/error';
import { limit } from '@omoospace/core/base/limits';
import { baseName, childPath, isWithin, segmentsOf } from '@omoospace/core/base/paths';
import { type Listing, tryList } from '@omoospace/core/disk/disk';
import { listAll, type Lookup } from '@omoospace/core/disk/list-all';
import { endingsAmong } from '@omoospace/core/names/endings';
import { isSkippedFolder, leftover } from '@omoospace/core/names/leftovers';
import { isManifestName, isProfileName } from '@omoospace/core/names/profile-names';
import { rowFor } from '@omoospace/core/names/unit-rows';
import { exclusionIn } from '@omoospace/core/scan/scan';
import { type Home, realOf } from '../resolve/home';
import { extensionOf, isRead } from '../scene/kinds';

/** The files below some folders, by name alone. */
export interface Walk {
  /** The names of the files in each folder. */
  folders: Map<string, string[]>;
  /** Why each of these folders could not be listed. */
  failures: Map<string, string>;
  /** The symbolic links that lead nowhere, and that may stand for a scene or a folder of them. */
  deadEnds: string[];
  /** Programs' own folders, such as a game engine's, which keep their links in their own way. */
  units: string[];
  /** The omoospaces within, each of which has links of its own. */
  nested: string[];
}

export interface Reach {
  /** Also the imports, the references and the folders of autosaves. */
  isWide?: boolean;
}

/** A program's folder that is entered all the same, since one of these is what it is about. */
const OWN_DOCUMENT = /\.(rpp|fcpxml)$/i;

/** Of profiles and manifests. */
const PROFILE_ENDING = /^\.(ya?ml|md)$/i;

export async function walk(
  home: Home,
  starts: readonly string[],
  { isWide }: Reach = {},
): Promise<Walk> {
  const { disk, root, ground } = home;
  const found: Walk = {
    folders: new Map(),
    failures: new Map(),
    deadEnds: [],
    units: [],
    nested: [],
  };
  const { imports, references, staged, mainFolders = [] } = ground?.places ?? {};
  const passed = new Set(ground ? ['dist', staged, ...(isWide ? [] : [imports, references])] : []);
  const isExcluded = ground && exclusionIn(ground);
  const isMain = (path: string) => mainFolders.some((main) => isWithin(main.path, path));
  const [queue, entered, nesting] = [
    [] as Lookup[],
    new Set<string | undefined>(),
    limit('nesting'),
  ];

  const visit = (path: string, absolute: string, depth: number, isStart = false) => {
    if (depth > nesting.value)
      return void found.failures.set(path, `it is over ${nesting.value} levels deep`);
    queue.push({
      absolute,
      listed(listing) {
        if (isStart || isMain(path) || isOurs(path, listing)) fill(path, listing, absolute, depth);
      },
      failed: (error) => void found.failures.set(path, causeOf(error)),
    });
  };

  const isOurs = (path: string, listing: Listing) => {
    const isImported = imports !== undefined && isWithin(path, imports);
    const mayBeOther =
      !isImported && endingsAmong(listing.files).some((each) => PROFILE_ENDING.test(each));
    const isNested = mayBeOther && listing.files.some(isProfileName);
    if (isNested) found.nested.push(path);
    // An export as a folder has the links that it had when it was made.
    if (isNested || (ground && mayBeOther && listing.files.some(isManifestName))) return false;
    const look = (below: string) => (below ? tryList(disk, join(root, path, below)) : listing);
    const row = rowFor(baseName(path), look);
    const isClosed =
      row && row.general !== 'repository' && !listing.files.some((name) => OWN_DOCUMENT.test(name));
    if (isClosed) found.units.push(path);
    return !isClosed;
  };

  const fill = (path: string, listing: Listing, absolute: string, depth: number) => {
    // Most folders hold only files.
    if (listing.folders.length + listing.links.length === 0 && !isExcluded)
      return void found.folders.set(path, listing.files);
    const linked = listing.links.map((name) => ({
      name,
      kind: disk.follow(join(root, path, name)),
    }));
    for (const { name } of linked.filter(({ kind }) => !kind))
      noteDeadEnd(childPath(path, name), name);
    const namesOf = (wanted: string) =>
      linked.flatMap(({ name, kind }) => (kind === wanted ? name : []));
    const files = linked.length > 0 ? listing.files.concat(namesOf('file')).sort() : listing.files;
    found.folders.set(
      path,
      isExcluded ? files.filter((name) => !isExcluded(childPath(path, name), false)) : files,
    );
    for (const name of listing.folders.concat(
      namesOf('folder').filter((each) => isNew(childPath(path, each))),
    )) {
      const below = childPath(path, name);
      const isSkipped = isSkippedFolder(name) && !(isWide && leftover.autosaveFolders.test(name));
      if (
        isMain(below)
          ? !passed.has(below)
          : !isSkipped && !passed.has(below) && !isExcluded?.(below, true)
      )
        visit(below, absolute + sep + name, depth + 1);
    }
  };

  /** A share that is not mounted must not pass for an omoospace with no scenes. */
  const noteDeadEnd = (path: string, name: string) => {
    if (passed.has(path) || (!isMain(path) && (isSkippedFolder(name) || isExcluded?.(path, true))))
      return;
    if (isMain(path)) found.failures.set(path, 'it is a link that leads nowhere');
    else if (extensionOf(name) === '' || isRead(extensionOf(name))) found.deadEnds.push(path);
  };

  /** A link to a folder is followed, unless that folder is reached in another way too. */
  const isNew = (link: string) => {
    const real = realOf(home.fullOf(link));
    const alias = real === undefined ? undefined : home.aliasOf(real);
    const isSeen = entered.has(real) || `${home.top}/`.startsWith(`${real}/`);
    entered.add(real);
    return isMain(link) || (!isSeen && (!alias || alias.folder === home.fullOf(link)));
  };

  for (const start of starts) visit(start, join(root, start), segmentsOf(start).length, true);
  await listAll(disk, queue);
  return found;
}

// The other omoospaces whose scenes may load the files of one.
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { causeOf, systemCode } from '../base/error';
import { cached } from '../base/grouping';
import { isWithin, pathFrom } from '../base/paths';
import { type Listing, tryList } from '../disk/disk';
import { folderHolding } from '../disk/git-ignore';
import { realPathOf } from '../disk/real-path';
import { isSkippedFolder, isSystemFolder } from '../names/leftovers';
import { isManifestName, isProfileName } from '../names/profile-names';
import { findRoot, type Ground, readGround } from '../scan/ground';
import { surveyWorkspace } from './omoospaces';

export interface Siblings {
  grounds: Ground[];
  /** Under each absolute folder that is or may be one of them, why it cannot be read, with the remedy. */
  unreadable: Map<string, string>;
}

const known = new WeakMap<Ground, Siblings>();

/** What has been read. Siblings share it, since each of them asks for all the others. */
interface Cache {
  grounds: Map<string, Ground>;
  surveys: Map<string, ReturnType<typeof surveyWorkspace>>;
  realPaths: Map<string, string>;
}
const caches = new WeakMap<Ground, Cache>();

/**
 * Those of the Nx workspace, and those that the profile lists. Where it lists none, also those
 * beside this one and the one that it lies in.
 */
export function siblingsOf(ground: Ground): Siblings {
  const siblings = known.get(ground) ?? findSiblings(ground);
  known.set(ground, siblings);
  return siblings;
}

function findSiblings(ground: Ground): Siblings {
  const { disk, root, places, links } = ground;
  const cache: Cache = caches.get(ground) ?? {
    grounds: new Map([[root, ground]]),
    surveys: new Map(),
    realPaths: new Map(),
  };
  const realOf = (path: string) => cached(cache.realPaths, path, () => realPathOf(path));
  const unreadable = new Map<string, string>();
  const roots = new Map<string, string>();
  const own = realOf(root);

  const list = (folder: string, remedy: string, mustExist = false): Listing | undefined => {
    try {
      return disk.list(folder);
    } catch (error) {
      if (mustExist || !/^(ENOENT|ENOTDIR|ELOOP)$/.test(systemCode(error) ?? ''))
        unreadable.set(folder, `${causeOf(error)}. ${remedy}`);
      return undefined;
    }
  };
  /** False if it is no omoospace. An unzipped delivery has the links that it was sent with. */
  const add = (folder: string, listing = list(folder, CLOSED)) => {
    const names = listing?.files.concat(listing.links) ?? [];
    if (!names.some(isProfileName)) return false;
    const real = realOf(folder);
    const path = pathFrom(own, real);
    const isPartOfOurs =
      path === '' ||
      (path !== undefined && places.mainFolders.some((main) => isWithin(path, main.path)));
    // Relative links start from where an omoospace really lies.
    const isAlias = real !== join(realOf(dirname(folder)), basename(folder));
    if (!isPartOfOurs && !names.some(isManifestName) && !roots.has(real))
      roots.set(real, isAlias ? real : folder);
    return true;
  };
  const addThoseIn = (folder: string, listing: Listing | undefined) => {
    for (const name of listing?.folders.concat(listing.links) ?? [])
      if (!isSkippedFolder(name) && !isSystemFolder(name)) add(join(folder, name));
  };

  const workspace = folderHolding(disk, root, 'nx.json');
  if (workspace !== undefined) {
    const survey = cached(cache.surveys, workspace, () => surveyWorkspace(disk, workspace));
    for (const each of survey.grounds) cached(cache.grounds, each.root, () => each);
    for (const folder of [...survey.grounds.map((each) => each.root), ...survey.unlisted])
      add(folder);
    for (const link of survey.links) if (!add(link)) addThoseIn(link, tryList(disk, link));
  }
  for (const folder of links.workspace?.map((each) => resolve(root, each)) ?? []) {
    const listing = list(folder, 'Mount it, or take it out of links.workspace.', true);
    if (listing && !add(folder, listing)) addThoseIn(folder, listing);
  }
  const parent = dirname(root);
  // Anyone may leave anything in the folder for temporary files.
  if (!links.workspace && workspace !== root && realOf(parent) !== realOf(tmpdir())) {
    addThoseIn(parent, tryList(disk, parent));
    const outer = findRoot(disk, parent);
    if (outer) add(outer);
  }
  const grounds = [...roots.values()].map((each) =>
    cached(cache.grounds, each, () => readGround(disk, each)),
  );
  for (const each of grounds) caches.set(each, cache);
  return { grounds, unreadable };
}

const CLOSED =
  'It may be an omoospace. If it does not load this one, list those that do under links.workspace in the profile.';

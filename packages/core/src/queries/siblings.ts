// Finds the other omoospaces whose scenes may load an omoospace's files.
import { tmpdir } from 'node:os';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { causeOf, systemCode } from '../base/error';
import { cached } from '../base/grouping';
import { isWithin, pathFrom } from '../base/paths';
import { type Listing, tryList } from '../disk/disk';
import { findUp } from '../disk/git-ignore';
import { realPathOf } from '../disk/real-path';
import { isSkippedFolder, isSystemFolder } from '../names/leftovers';
import { isManifestName, isProfileName } from '../names/profile-names';
import { findRoot, type OmoospaceConfig, readConfig } from '../scan/config';
import { surveyWorkspace } from './omoospaces';

export interface Siblings {
  configs: OmoospaceConfig[];
  /** For each unreadable folder that may be a sibling, by absolute path: the cause and the remedy. */
  unreadable: Map<string, string>;
}

const known = new WeakMap<OmoospaceConfig, Siblings>();

/** Shared between siblings, since each of them looks up all the others. */
interface Cache {
  configs: Map<string, OmoospaceConfig>;
  surveys: Map<string, ReturnType<typeof surveyWorkspace>>;
  realPaths: Map<string, string>;
}
const caches = new WeakMap<OmoospaceConfig, Cache>();

/**
 * The omoospaces of the Nx workspace, and those that the profile lists. If it lists none, also the
 * omoospaces beside this one, and the one that contains it.
 */
export function siblingsOf(config: OmoospaceConfig): Siblings {
  const siblings = known.get(config) ?? findSiblings(config);
  known.set(config, siblings);
  return siblings;
}

function findSiblings(config: OmoospaceConfig): Siblings {
  const { disk, root, places, links } = config;
  const cache: Cache = caches.get(config) ?? {
    configs: new Map([[root, config]]),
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
  /**
   * False if the folder is not an omoospace. An unzipped package is skipped: it keeps the links
   * that it came with.
   */
  const add = (folder: string, listing = list(folder, CLOSED)) => {
    const names = listing?.files.concat(listing.links) ?? [];
    if (!names.some(isProfileName)) return false;
    const real = realOf(folder);
    const path = pathFrom(own, real);
    const isPartOfOurs =
      path === '' ||
      (path !== undefined && places.mainFolders.some((main) => isWithin(path, main.path)));
    // Relative links start from an omoospace's real path.
    const isAlias = real !== join(realOf(dirname(folder)), basename(folder));
    if (!isPartOfOurs && !names.some(isManifestName) && !roots.has(real))
      roots.set(real, isAlias ? real : folder);
    return true;
  };
  /** An unmounted share may hold an omoospace, so it is reported as unreadable. */
  const isDangling = (link: string) => {
    if (disk.follow(link)) return false;
    if (extname(link) === '' && !basename(link).startsWith('.')) unreadable.set(link, DANGLING);
    return true;
  };
  const addThoseIn = (folder: string, listing: Listing | undefined) => {
    const links = listing?.links.filter((name) => !isDangling(join(folder, name))) ?? [];
    for (const name of listing?.folders.concat(links) ?? [])
      if (!isSkippedFolder(name) && !isSystemFolder(name)) add(join(folder, name));
  };
  /** Adds the omoospaces at any depth below `top`. False if there are none. */
  const addThoseBelow = (top: string) => {
    const survey = cached(cache.surveys, top, () => surveyWorkspace(disk, top));
    const before = roots.size;
    for (const each of survey.configs) cached(cache.configs, each.root, () => each);
    for (const folder of [...survey.configs.map((each) => each.root), ...survey.unlisted])
      add(folder);
    const links = survey.links.filter((link) => !isDangling(link));
    const linked = links.filter((link) => add(link) || void addThoseIn(link, tryList(disk, link)));
    return survey.configs.length + linked.length > 0 || roots.size > before;
  };

  const workspace = findUp(disk, root, 'nx.json');
  if (workspace !== undefined) addThoseBelow(workspace);
  for (const folder of links.workspace?.map((each) => resolve(root, each)) ?? []) {
    const listing = list(folder, NOT_MOUNTED, true);
    if (listing && !add(folder, listing) && !addThoseBelow(folder))
      unreadable.set(folder, `it holds no omoospace. ${NOT_MOUNTED}`);
  }
  const parent = dirname(root);
  // Skip the system's temp folder, where anyone may leave anything.
  if (!links.workspace && workspace !== root && realOf(parent) !== realOf(tmpdir())) {
    addThoseIn(parent, tryList(disk, parent));
    const outer = findRoot(disk, parent);
    if (outer) add(outer);
  }
  const configs = [...roots.values()].map((each) =>
    cached(cache.configs, each, () => readConfig(disk, each)),
  );
  for (const each of configs) caches.set(each, cache);
  return { configs, unreadable };
}

const NOT_MOUNTED = 'Mount it, or take it out of links.workspace.';
const DANGLING =
  'it is a link that leads nowhere, and may stand for an omoospace. Mount that, or remove the link.';
const CLOSED =
  'It may be an omoospace. If it does not load this one, list those that do under links.workspace in the profile.';

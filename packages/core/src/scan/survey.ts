import { join } from 'node:path';
import { limit } from '../base/limits';
import { childPath, confinedPath, isWithin, parentPath, pathWithin } from '../base/paths';
import { type ChangeState, unfinishedSince } from '../disk/change-state';
import { type Disk, cachingDisk } from '../disk/disk';
import { GitIgnore } from '../disk/git-ignore';
import type { MainFolder } from '../layout/places';
import { isManifestName, subrouteOf } from '../names/profile-names';
import type { Listed } from '../profile/listed';
import { type SavedFile, tryReadFile, tryReadFiles } from '../profile/saved-file';
import { readSettings, type Settings } from '../profile/settings';
import { type Folder, folderAt, foldersIn } from './folder';
import { type OmoospaceConfig, readConfig, rootOf } from './config';
import { ItemFinder } from './items';
import { scan } from './scan';
import { Units } from './units';

/** An item of a work or a package that is not where the profile says. */
export interface MissingItem {
  listed: Listed;
  reason: 'absent' | 'outside';
  /** The corrected item. */
  suggestion?: string;
}

/**
 * Every fact from the disk that a finding can depend on. Rules see nothing else, and the
 * fingerprint is a hash of this, which is why a cached check cannot be stale.
 */
export interface Facts {
  top: Folder;
  /** The subspace profiles among the sources. */
  subspaceFiles: SavedFile[];
  /** The Package.yml of each imported package. */
  manifests: SavedFile[];
  baselineFile?: SavedFile;
  missingItems: MissingItem[];
  /** Required, absent, and not ignored by git. */
  missingFolders: MainFolder[];
  gitIgnoreTexts: string[];
  /** Set if a change ran during the scan, or was interrupted. */
  unfinished?: ChangeState['unfinished'];
}

export interface Survey {
  config: OmoospaceConfig;
  settings: Settings;
  facts: Facts;
}

export async function survey(source: Disk, folder: string): Promise<Survey> {
  const disk = cachingDisk(source);
  const root = rootOf(disk, folder);
  const config = readConfig(disk, root);
  const { places } = config;
  const settings = readSettings(config.settings, (path) => tryReadFile(disk, root, path));
  const top = await scan(config, new Units(config, settings));
  const git = new GitIgnore(disk, root);

  const folders = foldersIn(top).filter(({ frames }) => !frames);
  const readIn = (isPlace: (folder: string) => boolean, isWanted: (name: string) => boolean) =>
    tryReadFiles(
      disk,
      root,
      folders
        .filter(({ path }) => isPlace(path))
        .flatMap(({ path, files }) => files.filter(isWanted).map((name) => childPath(path, name))),
    );
  const isImport = (folder: string) => parentPath(folder) === places.imports;
  const isSource = (folder: string) => !isImport(folder) && areaOf(folder, config) === 'sources';

  const facts: Facts = {
    top,
    subspaceFiles: await readIn(isSource, isSubspaceProfile),
    manifests: await readIn(isImport, isManifestName),
    baselineFile: savedBaseline(config, settings),
    missingItems: findMissingItems(config, git),
    missingFolders: places.mainFolders.filter(
      ({ path, required }) => required && !folderAt(top, path) && !git.ignores(path),
    ),
    gitIgnoreTexts: git.governingTexts(),
    unfinished: unfinishedSince(root, config.change),
  };
  return { config, settings, facts };
}

export function savedBaseline(
  { disk, root }: OmoospaceConfig,
  { baseline }: Settings,
): SavedFile | undefined {
  if (!disk.follow(join(root, baseline))) return undefined;
  return tryReadFile(disk, root, baseline, limit('baselineMegabytes'));
}

const isSubspaceProfile = (name: string) => subrouteOf(name) !== undefined;

/** Which main folder's rules a path is under. In the lean layout one may lie within another. */
export function areaOf(
  path: string,
  { places }: OmoospaceConfig,
): 'sources' | 'contents' | undefined {
  let nearest: string | undefined;
  for (const place of [
    places.imports,
    places.references,
    places.staged,
    places.contents,
    places.sources,
  ])
    if (place.length > (nearest?.length ?? -1) && isWithin(path, place)) nearest = place;
  if (nearest === places.sources) return 'sources';
  return nearest === places.contents ? 'contents' : undefined;
}

/** A work's items start from the contents folder, and a package's from the omoospace. */
export function itemBase({ owner }: Pick<Listed, 'owner'>, { places }: OmoospaceConfig): string {
  return owner === 'work' ? places.contents : '';
}

function findMissingItems(config: OmoospaceConfig, git: GitIgnore): MissingItem[] {
  const finder = new ItemFinder(config.disk, config.root);
  return config.listed.flatMap((listed): MissingItem | [] => {
    if (listed.kind !== 'item') return [];
    const base = itemBase(listed, config);
    const path = confinedPath(listed.text, base);
    if (path === undefined) return { listed, reason: 'outside' };
    if (finder.exists(path) || git.ignores(path)) return [];
    // The commonest mistake is to use a package's base folder for a work, or the reverse.
    const rebased = confinedPath(listed.text, base ? '' : config.places.contents);
    const meant = rebased && finder.exists(rebased) ? rebased : finder.suggest(path);
    const suggestion = meant && isWithin(meant, base) ? pathWithin(meant, base) : undefined;
    return { listed, reason: 'absent', suggestion };
  });
}

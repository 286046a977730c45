import { sep } from 'node:path';
import { groupBy } from '../base/grouping';
import { gitRules } from '../base/globs';
import { childPath, compareText, fold, isWithin, pathWithin } from '../base/paths';
import type { Listing } from '../disk/disk';
import { type Visit, walk } from '../disk/walk';
import { PROXY_FOLDER } from '../names/companions';
import { formatOf, MODEL_PART_FORMATS, SCENE_FORMATS } from '../names/formats';
import { isSkippedFolder, leftover, withoutLitter } from '../names/leftovers';
import { DOT_NAMES } from '../layout/layout';
import { isManifestName, isProfileName } from '../names/profile-names';
import { FrameRun } from '../names/sequence';
import { asOneSequence } from '../names/sequences';
import type { Unit } from '../names/detect-unit';
import { Folder } from './folder';
import type { OmoospaceConfig } from './config';
import type { Units } from './units';

/** How far the scan goes into a folder. */
type ScanScope = 'sources' | 'contents' | 'imports' | 'manifest' | 'names' | 'none';

const CHILD_SCOPE: Record<ScanScope, ScanScope> = {
  sources: 'sources',
  contents: 'contents',
  imports: 'manifest',
  manifest: 'none',
  names: 'none',
  none: 'none',
};

const NO_NAMES: string[] = [];

interface FolderState {
  folder: Folder;
  scope: ScanScope;
  /** Set if the folder may be a unit. */
  parent?: Folder;
}

type Enter = (name: string, state: FolderState) => void;

/** The names that `check` sees: one listing for each folder, and a `stat` only for a link. */
export async function scan(config: OmoospaceConfig, units: Units): Promise<Folder> {
  const { disk, root, places } = config;
  const mainScopes = new Map<string, ScanScope>([
    [places.references, 'none'],
    [places.staged, 'none'],
    [places.imports, 'imports'],
    [places.contents, 'contents'],
    [places.sources, 'sources'],
  ]);
  const isExcluded = exclusionIn(config);
  const found: { parent: Folder; folder: Folder; unit: Unit }[] = [];
  const mainFolds = new Set([...mainScopes.keys()].map(fold));

  const isUnit = ({ folder, parent }: FolderState, listing?: Listing) => {
    const look = listing ? units.lookInto(folder.path, listing) : () => undefined;
    const unit = parent && units.at(folder.path, parent.files, look);
    if (unit) found.push({ parent, folder, unit });
    return unit !== undefined;
  };

  const fill = ({ absolute, depth, state }: Visit<FolderState>, listing: Listing, enter: Enter) => {
    const { folder, scope } = state;
    const { path } = folder;
    // An omoospace among the sources is a project of its own, with its own check.
    if (scope === 'sources' && path !== places.sources && listing.files.some(isProfileName)) return;

    folder.state = 'listed';
    if (scope === 'manifest') {
      folder.files = listing.files.concat(listing.links).filter(isManifestName);
      return;
    }
    const counts = (child: string, isFolder: boolean) =>
      !(isFolder ? isSkippedFolder(child) : leftover.litter.test(child)) &&
      !(scope === 'sources' && isExcluded?.(childPath(path, child), isFolder));
    const addFolder = (child: string, isLink: boolean) => {
      const below = childPath(path, child);
      const main = depth < mainDepth ? scopeOfMain(below) : undefined;
      if (!main && !counts(child, true)) return;
      const hasUnits = !main && (scope === 'sources' || scope === 'contents');
      if (!main && !hasUnits && isDocument(child)) return void folder.files.push(child);
      // No rule looks at other folders in the root, and a new `dist` should not invalidate the cache.
      if (!main && scope === 'names' && !mainFolds.has(fold(below))) return;
      const next = main ?? (isLink ? 'none' : CHILD_SCOPE[scope]);
      const own = new Folder(child, below);
      const childState = { folder: own, scope: next, parent: hasUnits ? folder : undefined };
      folder.folders.push(own);
      // A link is not followed, so only its name can show that it is a unit.
      if (next === 'none') isUnit(childState);
      else enter(child, childState);
    };
    const scopeOfMain = (below: string) =>
      mainScopes.get(below) ??
      (scope === 'names' && [...mainScopes.keys()].some((main) => isWithin(main, below))
        ? 'names'
        : undefined);

    const files = withoutLitter(listing.files);
    folder.files =
      isExcluded && scope === 'sources' ? files.filter((file) => counts(file, false)) : files;
    if (listing.folders.length + listing.links.length === 0) {
      const frames = scope === 'contents' && FrameRun.of(asOneSequence(folder.files));
      if (!frames || PROXY_FOLDER.test(folder.name)) return;
      if (files === listing.files) disk.rememberAs?.(absolute, frames);
      [folder.frames, folder.files] = [frames, NO_NAMES];
      return;
    }
    // Copy, since the listing is shared and links and documents may be added.
    folder.files = folder.files.slice();
    const plainFiles = folder.files.length;
    for (const child of listing.folders) addFolder(child, false);
    for (const link of listing.links) {
      if (leftover.litter.test(link)) continue;
      const target = disk.follow(absolute + sep + link);
      if (target === 'folder') addFolder(link, true);
      else if (counts(link, false)) (target ? folder.files : folder.brokenLinks).push(link);
    }
    if (folder.files.length > plainFiles) folder.files.sort();
    if (listing.links.length > 0) folder.folders.sort((a, b) => compareText(a.name, b.name));
  };

  const mainDepth = Math.max(...[...mainScopes.keys()].map((path) => path.split('/').length));
  const top = new Folder('', '');
  await walk<FolderState>(
    disk,
    root,
    [['', { folder: top, scope: mainScopes.get('') ?? 'names' }]],
    {
      listed(visit, listing, enter) {
        if (!isUnit(visit.state, listing)) fill(visit, listing, enter);
      },
      failed: ({ state }, { cause, remedy }) =>
        Object.assign(state.folder, { state: 'unreadable', failure: `${cause}. ${remedy}` }),
    },
  );
  for (const [parent, own] of groupBy(found, (each) => each.parent)) {
    const byName = (parent.units = new Map(own.map(({ folder, unit }) => [folder.name, unit])));
    parent.folders = parent.folders.filter(({ name }) => !byName.has(name));
    parent.files = parent.files.concat([...byName.keys()]).sort();
  }
  return top;
}

/** Outside the sources and the contents, only a folder with a document's extension matters. */
function isDocument(name: string): boolean {
  const format = formatOf(/\.[^.]*$/.exec(name)?.[0] ?? '');
  return SCENE_FORMATS.has(format) || MODEL_PART_FORMATS.has(format);
}

/** Whether a lean profile's `ignore` takes a path out of the source folder. Undefined if it has none. */
export function exclusionIn({ profile, places: { sources } }: OmoospaceConfig) {
  // The `DOT_NAMES` patterns are only for the Python library. We skip dot files as litter anyway.
  const patterns = profile.ignore.filter((pattern) => !DOT_NAMES.includes(pattern));
  if (patterns.length === 0) return undefined;
  // A pattern is a path from the source folder, unless it starts with a wildcard.
  const anchored = patterns.map((pattern) =>
    pattern
      .replaceAll('\\', '/')
      .normalize('NFC')
      .replace(/^(!?)(?:\.?\/)?(?![*!])/, '$1/'),
  );
  const rules = gitRules(anchored);
  return (path: string, isFolder: boolean) =>
    rules.ignores(pathWithin(path, sources).normalize('NFC') + (isFolder ? '/' : ''));
}

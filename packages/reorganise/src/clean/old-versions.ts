import { join } from 'node:path';
import { baseName, cached, childPath, fold, groupBy, parentPath } from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
import { namesIn } from '@omoospace/core/disk';
import {
  type Entry,
  everyEntry,
  flatten,
  holdsWork,
  markOf,
  type Omoospace,
  pathsOf,
  type Version,
  versionLines,
} from '@omoospace/core/model';
import { formatOf, isOwnFormat, nameInCloud } from '@omoospace/core/names';
import { folderOfScene, isRead } from '@omoospace/formats';
import type { CleanCandidate, StatCache } from './candidate';

/** A copy or a checkout sets file times in any order, but close together. */
const SAME_TIME_MS = 60_000;
/** Nobody saves two versions by hand within this time. */
const SAME_SAVE_MS = 500;

/** What an old version is compared with. */
interface VersionContext {
  kept: readonly Version[];
  /** The latest save time of the kept versions. */
  keptAt: number;
  /** The latest save time of the old versions. */
  lastSave: number;
}

/** All but the highest `keep` versions of each source and content, with their autosaves and caches. */
export async function oldVersionsIn(
  { config, model }: Omoospace,
  keep: number,
  autosaves: readonly CleanCandidate[],
  withCompanions: (paths: readonly string[]) => string[],
  statCache: StatCache,
): Promise<CleanCandidate[]> {
  const entries = everyEntry(model);
  const autosavesOf = groupBy(autosaves, ({ successors }) => successors.join('\0'));
  const originalOf = ({ path, stem, extension }: Entry) =>
    fold(childPath(parentPath(path), stem + extension));
  const strays = groupBy(
    entries.filter(({ role }) => role === 'stray'),
    originalOf,
  );

  const foldedNames = new Map<string, Set<string>>();
  /** The listing spares most scenes a call to the disk. */
  const isThere = (path: string) => {
    const folder = join(config.root, parentPath(path));
    const names = cached(
      foldedNames,
      folder,
      () => new Set(namesIn(config.disk.list(folder)).map(fold)),
    );
    return names.has(fold(baseName(path))) && config.disk.follow(join(config.root, path));
  };

  const candidateOf = (
    { entry }: Version,
    { kept, keptAt, lastSave }: VersionContext,
  ): CleanCandidate => {
    const own = pathsOf(entry);
    const cacheFolder = folderOfScene(entry.path);
    const hasCacheFolder = cacheFolder !== undefined && isThere(cacheFolder);
    const saves = (autosavesOf.get(entry.path) ?? []).flatMap(({ paths }) => paths);
    const [stray] = strays.get(originalOf(entry)) ?? [];
    const successors = kept.map((version) => version.entry.path);
    const savedAt = statCache.savedAt(own);
    const isLater = savedAt > keptAt + SAME_TIME_MS;
    const isLastSaved = savedAt === lastSave && savedAt > keptAt + SAME_SAVE_MS;
    const isLonger = kept.every((version) => framesOf(version.entry) < framesOf(entry));
    // An edit trims a few frames off a shot. Far fewer frames mean a patch or an unfinished render.
    const isOnlyWhole = kept.every((version) => 2 * framesOf(version.entry) <= framesOf(entry));
    const { path, sequence } = at(entry);
    return {
      kind: 'versions',
      label: entry.kind === 'folder' ? `${path}/` : (sequence ?? path),
      paths: [
        ...new Set([...withCompanions(own), ...saves, ...(hasCacheFolder ? [cacheFolder] : [])]),
      ],
      successors,
      keepReason: entry.unit
        ? `it is ${entry.unit.what}`
        : stray
          ? `${stray.name} is a copy or a sync conflict of it, which nobody has resolved`
          : ((entry.kind === 'folder' ? whyFolderStays(entry, kept, statCache) : undefined) ??
            (isOnlyWhole ? 'no version that stays has more than half of its frames' : undefined) ??
            (isLastSaved ? 'it is the version that was saved last' : undefined)),
      remark: isLonger
        ? 'has more frames than the versions that stay'
        : isLater
          ? 'was saved after the versions that stay'
          : undefined,
    };
  };

  // A render folder is created before its first frame, and does not count as a version until then.
  const isFilled = (entry: Entry) =>
    entry.kind !== 'folder' ||
    flatten(entry.children).some((each) => each.kind !== 'folder' && holdsWork(each));
  const lines = versionLines(entries.filter(isFilled)).flatMap((line) => {
    const numbered = line.filter(({ mark }) => mark.digits);
    const ranks = [...groupBy(numbered, ({ mark }) => mark.order.join('.')).values()];
    const kept = ranks.slice(0, keep).flat();
    const old = ranks.slice(keep).flat();
    return old.length > 0 ? { kept, old } : [];
  });
  await statCache.load(
    lines.flatMap(({ kept, old }) => [...kept, ...old]).flatMap(({ entry }) => pathsOf(entry)),
  );
  return lines.flatMap(({ kept, old }) => {
    const savedAt = (some: readonly Version[]) =>
      statCache.savedAt(some.flatMap(({ entry }) => pathsOf(entry)));
    const others = { kept, keptAt: savedAt(kept), lastSave: savedAt(old) };
    return old.map((version) => candidateOf(version, others));
  });
}

/** For a folder, the frame count of its longest sequence. */
function framesOf(entry: Entry): number {
  return flatten([entry]).reduce(
    (most, { sequence }) => Math.max(most, sequence?.files.length ?? 1),
    1,
  );
}

/** A folder is trashed whole, so it must not hold the newest version of any file. */
function whyFolderStays(folder: Entry, kept: readonly Version[], statCache: StatCache) {
  const inside = flatten(folder.children);
  const unrelated = inside.find(
    (each) =>
      (each.unit && !each.owner) ||
      each.role === 'profile' ||
      each.role === 'stray' ||
      (each.folder && each.folder.state !== 'listed'),
  );
  if (unrelated) return `it holds ${unrelated.path}, which is not just an old version`;
  const hidden = [...statCache.of(folder.path).keys()].find(
    (path) => nameInCloud(baseName(path)) !== undefined || baseName(path) === '.git',
  );
  if (hidden) return `it holds ${hidden}`;
  const later = new Set(kept.flatMap(({ entry }) => [...linesIn(entry).keys()]));
  const last = [...linesIn(folder)].find(([line]) => !later.has(line));
  return last && `no version that stays has ${last[1].name}`;
}

/** The scenes and media in a folder, keyed by relative path without version marks. */
function linesIn({ children }: Entry, above = '', lines = new Map<string, Entry>()) {
  for (const child of children.filter(holdsWork)) {
    const line = above + markOf(child).line;
    const format = formatOf(child.extension);
    if (child.kind === 'folder') linesIn(child, `${line}/`, lines);
    else if (isOwnFormat(format) || isRead(format)) lines.set(line, child);
  }
  return lines;
}

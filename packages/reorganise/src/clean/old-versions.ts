import { join } from 'node:path';
import { baseName, childPath, fold, groupBy, parentPath } from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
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
import { folderOfScene, isRead } from '@omoospace/links';
import type { CleanCandidate, StatCache } from './candidate';

/** A copy or a checkout dates files in any order, but within moments of each other. */
const SAME_TIME_MS = 60_000;
/** Nobody saves two versions by hand within this time. */
const SAME_SAVE_MS = 500;

/** What an old version is measured against. */
interface Line {
  kept: readonly Version[];
  /** When the last of those was saved. */
  keptAt: number;
  /** When the last of the others was. */
  lastSave: number;
}

/** The versions of each source and content but for the highest `keep`, with their autosaves and caches. */
export function oldVersionsIn(
  { config, model }: Omoospace,
  keep: number,
  autosaves: readonly CleanCandidate[],
  withCompanions: (paths: readonly string[]) => string[],
  statCache: StatCache,
): CleanCandidate[] {
  const entries = everyEntry(model);
  const autosavesOf = groupBy(autosaves, ({ successors }) => successors.join('\0'));
  const originalOf = ({ path, stem, extension }: Entry) =>
    fold(childPath(parentPath(path), stem + extension));
  const strays = groupBy(
    entries.filter(({ role }) => role === 'stray'),
    originalOf,
  );

  const lotOf = ({ entry }: Version, { kept, keptAt, lastSave }: Line): CleanCandidate => {
    const own = pathsOf(entry);
    const baked = folderOfScene(entry.path);
    const hasBaked = baked !== undefined && config.disk.follow(join(config.root, baked));
    const saves = (autosavesOf.get(entry.path) ?? []).flatMap(({ paths }) => paths);
    const [stray] = strays.get(originalOf(entry)) ?? [];
    const successors = kept.map((version) => version.entry.path);
    const savedAt = statCache.savedAt(own);
    const isLater = savedAt > keptAt + SAME_TIME_MS;
    const isLastSaved = savedAt === lastSave && savedAt > keptAt + SAME_SAVE_MS;
    const isLonger = kept.every((version) => framesOf(version.entry) < framesOf(entry));
    // A cut takes a few frames off a shot. Far fewer are a patch, or a render that is not done.
    const isOnlyWhole = kept.every((version) => 2 * framesOf(version.entry) <= framesOf(entry));
    const { path, sequence } = at(entry);
    return {
      kind: 'versions',
      label: entry.kind === 'folder' ? `${path}/` : (sequence ?? path),
      paths: [...new Set([...withCompanions(own), ...saves, ...(hasBaked ? [baked] : [])])],
      successors,
      hold: entry.unit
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

  // A render's folder is made before its first frame, and is no version until then.
  const isFilled = (entry: Entry) =>
    entry.kind !== 'folder' ||
    flatten(entry.children).some((each) => each.kind !== 'folder' && holdsWork(each));
  return versionLines(entries.filter(isFilled)).flatMap((line) => {
    const numbered = line.filter(({ mark }) => mark.digits);
    const ranks = [...groupBy(numbered, ({ mark }) => mark.order.join('.')).values()];
    const kept = ranks.slice(0, keep).flat();
    const old = ranks.slice(keep).flat();
    if (old.length === 0) return [];
    const savedAt = (some: readonly Version[]) =>
      statCache.savedAt(some.flatMap(({ entry }) => pathsOf(entry)));
    const others = { kept, keptAt: savedAt(kept), lastSave: savedAt(old) };
    return old.map((version) => lotOf(version, others));
  });
}

/** Of a folder, those of its longest sequence. */
function framesOf(entry: Entry): number {
  return flatten([entry]).reduce(
    (most, { sequence }) => Math.max(most, sequence?.files.length ?? 1),
    1,
  );
}

/** A folder goes whole, so nothing in it may be the newest of its own kind. */
function whyFolderStays(folder: Entry, kept: readonly Version[], statCache: StatCache) {
  const inside = flatten(folder.children);
  const alien = inside.find(
    (each) =>
      (each.unit && !each.owner) ||
      each.role === 'profile' ||
      each.role === 'stray' ||
      (each.folder && each.folder.state !== 'listed'),
  );
  if (alien) return `it holds ${alien.path}, which is not just an old version`;
  const hidden = [...statCache.of(folder.path).keys()].find(
    (path) => nameInCloud(baseName(path)) !== undefined || baseName(path) === '.git',
  );
  if (hidden) return `it holds ${hidden}`;
  const later = new Set(kept.flatMap(({ entry }) => [...linesIn(entry).keys()]));
  const last = [...linesIn(folder)].find(([line]) => !later.has(line));
  return last && `no version that stays has ${last[1].name}`;
}

/** The scenes and media in a folder, each under its path from there without any version. */
function linesIn({ children }: Entry, above = '', lines = new Map<string, Entry>()) {
  for (const child of children.filter(holdsWork)) {
    const line = above + markOf(child).line;
    const format = formatOf(child.extension);
    if (child.kind === 'folder') linesIn(child, `${line}/`, lines);
    else if (isOwnFormat(format) || isRead(format)) lines.set(line, child);
  }
  return lines;
}

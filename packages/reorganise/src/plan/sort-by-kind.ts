import { baseName, childPath, groupBy, parentPath, segmentsOf } from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
import { type Entry, flatten, pathsOf } from '@omoospace/core/model';
import { CAMERA_STILL_FORMATS, isUdimSet, TEXTURE_FOLDER } from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import type { Draft, Move } from '@omoospace/journal';
import { obstacleTo } from './entry-moves';
import { Followers } from './followers';
import type { MoveBlockers } from './move-blockers';
import { formatOfEntry, IMAGES, isGeneric, isSource, destinationOf, SOURCES } from './kinds';
import { assetGroupsAmong } from './asset-groups';
import type { Load } from './loads';
import { removeEmptied } from './reorganisation';
import { findWholeFolders } from './whole-folders';

const shown = (entry: Entry) => at(entry).sequence ?? entry.path;

/** Sorts an ordinary folder into the classic layout. Returns the paths that have no clear destination. */
export function sortByKind(
  config: OmoospaceConfig,
  draft: Draft,
  blockers: MoveBlockers,
  top: readonly Entry[],
  loads: ReadonlyMap<string, readonly Load[]>,
): string[] {
  const followers = new Followers(config, draft, flatten(top));
  const wholes = findWholeFolders(top, loads);
  const blocked = new Set<string>();
  const opened = new Set<Entry>();
  const hasMoved = ({ path }: Entry) => draft.pathNow(path) !== path;

  /** Moves the whole group into the first folder where nothing collides, or moves nothing. */
  const place = (group: readonly Entry[], folders: string[]) => {
    for (const folder of folders) {
      const all = group.flatMap((entry) => followers.movesWith(entry, entry.name, folder));
      const moves = [
        ...new Map<string, Move>(all.map((move) => [move.from, move])).values(),
      ].filter(({ from }) => draft.itemAt(from));
      if (blockers.refuse(draft, moves, describe(group, blockers)))
        return moves.forEach(({ from }) => blocked.add(from));
      if (!obstacleTo(draft, moves)) return draft.move(moves);
    }
  };

  const sort = (siblings: readonly Entry[], folder: string) => {
    // Moving a relative symbolic link would break it.
    const movable = siblings.filter((entry) =>
      pathsOf(entry).every((path) => draft.itemAt(path)?.kind !== 'link'),
    );
    const assetGroups = assetGroupsAmong(movable, folder, loads.get(folder) ?? []);
    const isNameless = !folder || isGeneric(baseName(folder));
    for (const { members, place: kind, name = '' } of assetGroups)
      place(
        members,
        foldersUnder(kind, folder).map((each) => childPath(each, isNameless ? name : '')),
      );
    const formatNumber = new Set(assetGroups.flatMap(({ members }) => members));
    const others = movable.filter((entry) => !formatNumber.has(entry));
    // Whole folders go before the loose files, which could take their names.
    for (const entry of others) {
      const kind = wholes.get(entry);
      if (kind) place([entry], foldersUnder(kind, folder));
    }

    const rest = others.filter((entry) => !wholes.has(entry));
    for (const group of folder ? mostlyBlocked(rest, blockers) : []) place(group, [folder]);
    const recorded = recordedWith(rest);
    const taken = new Set([...recorded.values()].flat());
    // Originals first, since they take their copies along.
    for (const entry of rest.toSorted(
      (a, b) => Number(b.role === 'work') - Number(a.role === 'work'),
    )) {
      // Such as `xgen`, which serves the scenes beside it.
      const isShared =
        entry.unit &&
        entry.role === 'fixed' &&
        siblings.some((each) => isSource(each) && hasMoved(each));
      if (isShared) place([entry], foldersUnder(SOURCES, folder));
      if (hasMoved(entry) || blocked.has(entry.path) || ['fixed', 'sidecar'].includes(entry.role))
        continue;
      if (entry.folder?.state === 'listed') {
        opened.add(entry);
        sort(entry.children, entry.path);
      }
      const kind = destinationOfLoose(entry, folder);
      if (kind && !taken.has(entry))
        place([entry, ...(recorded.get(entry) ?? [])], foldersUnder(kind, folder));
    }
  };
  sort(top, '');

  const left = [...draft.touched].flatMap(({ origin }) => (origin ? parentPath(origin.path) : []));
  removeEmptied(draft, left, () => false);
  return [...top, ...[...opened].flatMap(({ children }) => children)]
    .filter((entry) => (entry.role !== 'fixed' || entry.unit) && !opened.has(entry))
    .filter((entry) => !hasMoved(entry) && !blocked.has(entry.path))
    .map(shown);
}

/** Names a group after the member that blocks its move. */
function describe(group: readonly Entry[], blockers: MoveBlockers): string {
  const [named = ''] = [...group.filter(({ path }) => blockers.has(path)), ...group].map(shown);
  return group.length > 1 ? `${named} and ${group.length - 1} more beside it` : named;
}

function destinationOfLoose(entry: Entry, folder: string): string | undefined {
  if (entry.role === 'profile') return SOURCES;
  const kind = destinationOf(entry);
  const isRender =
    kind === IMAGES &&
    entry.sequence &&
    !isUdimSet(entry.sequence, folder) &&
    !segmentsOf(folder).some((name) => TEXTURE_FOLDER.test(name));
  return isRender ? 'Contents/Renders' : kind;
}

/** The files of each kind of which most are blocked. The few others stay with them. */
function mostlyBlocked(siblings: readonly Entry[], blockers: MoveBlockers): Entry[][] {
  return [...groupBy(siblings.filter(destinationOf), destinationOf).values()].filter((alike) => {
    const free = alike.filter(({ path }) => !blockers.has(path)).length;
    return free > 0 && free * 2 < alike.length;
  });
}

/** Maps a camera's stills to the sound or clip recorded with them, as in CinemaDNG and Live Photos. */
function recordedWith(siblings: readonly Entry[]): Map<Entry, Entry[]> {
  const isClip = (entry: Entry) => /^Contents\/(Audios|Videos)$/.test(destinationOf(entry) ?? '');
  const clips = groupBy(siblings.filter(isClip), ({ stem }) => stem);
  const recorded = new Map<Entry, Entry[]>();
  for (const entry of siblings) {
    const isRaw = formatOfEntry(entry) === 'dng' || CAMERA_STILL_FORMATS.has(formatOfEntry(entry));
    if (isRaw && entry.role === 'work') recorded.set(entry, clips.get(entry.stem) ?? []);
    if (recorded.has(entry)) clips.delete(entry.stem);
  }
  return recorded;
}

/** Keeps the old folders below the destination, without leading ones that only name a kind of file. */
function foldersUnder(place: string, folder: string): string[] {
  const names = segmentsOf(folder);
  const telling = names.findIndex((name) => !isGeneric(name));
  return [
    childPath(place, telling < 0 ? '' : names.slice(telling).join('/')),
    childPath(place, folder),
  ];
}

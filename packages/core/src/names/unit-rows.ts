// Finds the row of `UNIT_TABLE` that matches a folder.
import { groupBy } from '../base/grouping';
import { childPath } from '../base/paths';
import { endingsAmong } from './endings';
import { formatOf } from './formats';
import { isSceneFormat } from './frame-heuristics';
import { isMarkerName } from './profile-names';
import { UNIT_TABLE, type UnitRow } from './unit-table';
import { anyOf, matchesWildcard } from './wildcards';

export interface Names {
  files: readonly string[];
  folders: readonly string[];
  links: readonly string[];
}

/** Lists the candidate folder (''), or a path inside it. */
export type ListNames = (path: string) => Names | undefined;

const isLike = (name: string, pattern: string) =>
  matchesWildcard(name.toLowerCase(), pattern.toLowerCase());
const firstMarkerOf = ({ holds }: UnitRow) => holds?.[0]?.split('/')[0] ?? '';
export const endingOf = (name: string) =>
  name.includes('.') ? name.slice(name.lastIndexOf('.')).toLowerCase() : '';

// Quick pre-tests that rule out nearly every folder before any row is tried.
const MARKERS = UNIT_TABLE.filter(({ named, holds }) => holds && !named).map(firstMarkerOf);
const MARKER_TESTS = new Map(
  [...groupBy(MARKERS, endingOf)].map(([ending, markers]) => [ending, markerTest(markers)]),
);
const isAnyMarker = anyOf(MARKERS);
const isAnyName = anyOf(UNIT_TABLE.flatMap(({ named }) => named ?? []));

/** Rules most names out by their first letter, since a folder may hold 100,000 frames. */
function markerTest(markers: readonly string[]): (files: readonly string[]) => boolean {
  const isMarker = anyOf(markers);
  const initials = markers.map((marker) => marker.charAt(0)).join('');
  if (/[*?]/.test(initials)) return (files) => files.some(isMarker);
  const letters = initials.toLowerCase() + initials.toUpperCase();
  return (files) => files.some((name) => letters.includes(name.charAt(0)) && isMarker(name));
}

function holdsAnyMarker({ files, folders, links }: Names): boolean {
  const hasMarker = endingsAmong(files).some((ending) =>
    MARKER_TESTS.get(ending.toLowerCase())?.(files),
  );
  return hasMarker || folders.some(isAnyMarker) || links.some(isAnyMarker);
}

function holds(list: ListNames, folder: string, [first = '', ...rest]: readonly string[]): boolean {
  const { files = [], folders = [], links = [] } = list(folder) ?? {};
  return [...(rest.length > 0 ? [] : files), ...folders, ...links]
    .filter((name) => !name.startsWith('._') && isLike(name, first))
    .some((name) => rest.length === 0 || holds(list, childPath(folder, name), rest));
}

export const isScene = (name: string) => isSceneFormat(formatOf(endingOf(name)));

/** A script or two among a shot's scenes do not make the folder a code package. */
function isWorkFolderWithScripts(row: UnitRow, { files }: Names): boolean {
  const alike = files.filter((name) => endingOf(name) === endingOf(firstMarkerOf(row)));
  // A Blender add-on may be one script and its library.
  const most = firstMarkerOf(row).endsWith('.py') ? alike.length : 0;
  return files.some(isMarkerName) || files.filter(isScene).length > most;
}

/** The first row of the table that a folder fits. */
export function rowFor(name: string, list: ListNames): UnitRow | undefined {
  const names = list('');
  const isNamed = isAnyName(name);
  const isMarked = names && holdsAnyMarker(names);
  if (!isNamed && !isMarked) return undefined;
  return UNIT_TABLE.find(
    (row) =>
      !row.beside &&
      (row.named ? isNamed && isLike(name, row.named) : isMarked) &&
      (row.holds ?? []).every((path) => holds(list, '', path.split('/'))) &&
      !(row.general === 'code' && names && isWorkFolderWithScripts(row, names)),
  );
}

import { groupBy } from '../base/grouping';
import { childPath, parentPath } from '../base/paths';
import { nameInCloud } from '../names/leftovers';
import { sequencePattern } from '../names/sequence';
import { compareVersions, readVersionMark, type VersionMark } from '../names/version-mark';
import { olderAmong } from '../names/versions';
import type { Entry } from './entries';

export interface Version {
  entry: Entry;
  mark: VersionMark;
}

/** A sync conflict is no version, since nobody has chosen between it and its original. */
export const isOwnWork = ({ role, name }: Entry) =>
  (role === 'work' || role === 'increment') && nameInCloud(name) === undefined;

export const markOf = ({ name, sequence }: Entry) =>
  readVersionMark(sequence ? sequencePattern(sequence) : name);

/**
 * Groups the versions of each file or folder within one folder, newest first. An unnumbered one
 * comes last.
 */
export function versionLines(entries: readonly Entry[]): [Version, ...Version[]][] {
  const versions = entries.filter(isOwnWork).map((entry) => ({ entry, mark: markOf(entry) }));
  const lines = groupBy(
    versions,
    ({ entry, mark }) => `${entry.kind === 'folder'}/${parentPath(entry.path)}/${mark.line}`,
  );
  return [...lines.values()].map(
    (line) =>
      line.sort((a, b) => compareVersions(b.mark.order, a.mark.order)) as [Version, ...Version[]],
  );
}

/** The entries that have a later version in the list. A copy or a sync conflict supersedes nothing. */
export function supersededAmong(entries: readonly Entry[]): Set<Entry> {
  if (entries.length < 2) return new Set();
  // Frame numbers and their padding are ignored.
  const pathOf = ({ path, stem, extension, role, sequence }: Entry) =>
    sequence || role === 'stray'
      ? childPath(parentPath(path), stem + (sequence?.suffix ?? '') + extension)
      : path;
  return olderAmong(entries, pathOf, ({ role }) => role !== 'stray');
}

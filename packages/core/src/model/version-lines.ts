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

/** The versions of each thing that lie side by side, the newest first. One with no number comes last. */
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

/** Those of some entries that have a later version among them. A copy or a sync conflict replaces none. */
export function supersededAmong(entries: readonly Entry[]): Set<Entry> {
  if (entries.length < 2) return new Set();
  // Neither the frames nor their padding count.
  const pathOf = ({ path, stem, extension, role, sequence }: Entry) =>
    sequence || role === 'stray'
      ? childPath(parentPath(path), stem + (sequence?.suffix ?? '') + extension)
      : path;
  return olderAmong(entries, pathOf, ({ role }) => role !== 'stray');
}

import { groupBy } from '../base/grouping';
import { parentPath } from '../base/paths';
import { nameInCloud } from '../names/leftovers';
import { sequencePattern } from '../names/sequence';
import { readVersionMark, type VersionMark } from '../names/version-mark';
import { compareVersions } from '../names/versions';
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
      line.sort((a, b) => compareVersions(b.mark.numbers, a.mark.numbers)) as [
        Version,
        ...Version[],
      ],
  );
}

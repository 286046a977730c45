import { groupBy } from '../base/grouping';
import { parentPath, segmentsOf } from '../base/paths';
import type { Entry } from '../model/entries';
import { readVersionMark } from '../names/version-mark';
import { compareVersions } from '../names/versions';

/** Those of some contents that have a later version among them. */
export function supersededAmong(entries: readonly Entry[]): Set<Entry> {
  const superseded = new Set<Entry>();
  if (entries.length < 2) return superseded;
  const versioned = entries.map(versionOf).filter(({ version }) => version.length > 0);
  for (const versions of groupBy(versioned, ({ rest }) => rest).values()) {
    // A copy by hand or by a sync client stands in for nothing.
    const newest = versions
      .filter(({ entry }) => entry.role !== 'stray')
      .reduce<number[]>(
        (best, { version }) => (compareVersions(version, best) > 0 ? version : best),
        [],
      );
    for (const { entry, version } of versions)
      if (compareVersions(version, newest) < 0) superseded.add(entry);
  }
  return superseded;
}

/** The version may be in a folder's name too, and neither the frames nor their padding count. */
function versionOf(entry: Entry) {
  const { path, name, stem, extension, role, sequence } = entry;
  const own = sequence || role === 'stray' ? stem + (sequence?.suffix ?? '') + extension : name;
  const parts = [...segmentsOf(parentPath(path)), own].map(readVersionMark);
  return {
    entry,
    rest: parts.map(({ line }) => line).join('/'),
    version: parts.flatMap(({ numbers }) => numbers),
  };
}

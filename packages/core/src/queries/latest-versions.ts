// Which versions are the latest. `latest`, `trace` and the report all ask here.
import type { Entry } from '../model/entries';
import { isOwnWork, supersededAmong, type Version, versionLines } from '../model/version-lines';
import { compareVersions, mayHaveVersion } from '../names/version-mark';
import { dated, type ModifiedAt } from './staleness';

/** A render's folder is made before its first frame, and is no version until then. */
export const holdsFiles = (entry: Entry): boolean =>
  entry.folder?.state !== 'listed' || entry.children.some(holdsFiles);

/** An unnumbered file counts as the first version, unless it was saved more recently. */
export function newestOf(line: [Version, ...Version[]], modifiedAt: ModifiedAt): Version[] {
  const [first] = line;
  const timeOf = ({ entry }: Version) => dated(entry, modifiedAt).time ?? 0;
  return line.filter((version) =>
    version.mark.digits || !first.mark.digits
      ? compareVersions(version.mark.order, first.mark.order) === 0
      : timeOf(version) > timeOf(first),
  );
}

/** An entry may be in neither set, as a copy or an empty folder is. */
export interface Versions {
  latest: Set<Entry>;
  /** Those that have a later version, and all within them. */
  earlier: Set<Entry>;
}

/** Sorts these entries, and all within them. */
export function versionsAmong(entries: readonly Entry[], modifiedAt: ModifiedAt): Versions {
  const versions: Versions = { latest: new Set(), earlier: new Set() };
  const visit = (siblings: readonly Entry[], isEarlier: boolean) => {
    const filled = siblings.filter(holdsFiles);
    const hasVersions = filled.length > 1 && filled.some(({ path }) => mayHaveVersion(path));
    const earlier = isEarlier ? new Set(siblings) : supersededAmong(filled);
    const newest =
      hasVersions && !isEarlier
        ? versionLines(filled).flatMap((line) =>
            newestOf(line, modifiedAt).map(({ entry }) => entry),
          )
        : filled.filter(isOwnWork);
    for (const entry of newest) if (!earlier.has(entry)) versions.latest.add(entry);
    for (const entry of earlier) versions.earlier.add(entry);
    for (const entry of siblings)
      if (entry.children.length > 0) visit(entry.children, earlier.has(entry));
  };
  visit(entries, false);
  return versions;
}

import { compareText, pathWithin, segmentsOf } from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
import { type Entry, flatten, holdsWork, markOf, pathsOf } from '@omoospace/core/model';
import { compareVersions, mayHaveVersion, readVersionMark } from '@omoospace/core/names';
import {
  dated,
  describeOrigin,
  describeStale,
  type Staleness,
  type Versions,
  versionsAmong,
} from '@omoospace/core/queries';
import type { Item } from './data';
import type { ExpectedFrames } from './expected-frames';
import { framesOf } from './frame-strips';
import type { Measures } from './measure';

export interface ItemFacts extends Staleness {
  measures: Measures;
  expected: ReadonlyMap<Entry, ExpectedFrames>;
  /** The paths of the scenes that cannot load all that they need. */
  broken: ReadonlySet<string>;
}

export interface Described {
  entry: Entry;
  item: Item;
}

const RANKS = { latest: 0, earlier: 1, copy: 2 };

/** The sources or the contents of one subspace: the latest versions first, and copies last. */
export function itemsOf(
  entries: readonly Entry[],
  facts: ItemFacts,
  areSources: boolean,
): Described[] {
  const { measures, causes, expected, broken, originOf } = facts;
  const versions = versionsAmong(entries, measures.modifiedAt);

  /** `folder` is the content that holds them. */
  const describeAll = (siblings: readonly Entry[], folder?: string): Described[] => {
    const orders = new Map(siblings.map((entry) => [entry, orderOf(entry, folder)]));
    const isNumbered = (entry: Entry) => Boolean(orders.get(entry)?.length);
    const lines = new Set(siblings.filter(isNumbered).map((entry) => markOf(entry).line));
    const hasVersions = (entry: Entry) =>
      isNumbered(entry) || (lines.size > 0 && lines.has(markOf(entry).line));
    const isAllEarlier = !!folder && siblings.every((entry) => versions.earlier.has(entry));
    const all = siblings.map((entry) => {
      const item = describe(entry, !folder);
      // The folder's own mark says that already.
      if (!isAllEarlier) item.mark = markFor(entry, versions, hasVersions(entry));
      return { entry, item, order: orders.get(entry) ?? [], rank: RANKS[item.mark ?? 'latest'] };
    });
    // The version comes before the date, since a checkout or a copy gives every file the same time.
    return all.sort(
      (a, b) =>
        a.rank - b.rank ||
        (areSources || a.rank > 0 ? compareVersions(b.order, a.order) : 0) ||
        (areSources ? (b.item.modified ?? 0) - (a.item.modified ?? 0) : 0) ||
        compareText(a.item.path, b.item.path),
    );
  };

  const describe = (entry: Entry, isTop: boolean): Item => {
    const { time } = dated(entry, measures.modifiedAt);
    const { path, sequence, folder } = entry;
    const within = folder && describeAll(filesIn(entry), path).map(({ item }) => item);
    const cause = causes.get(entry);
    const origin = isTop ? originOf(path) : undefined;
    // An old version was made for an older cut.
    const length = versions.earlier.has(entry) ? undefined : expected.get(entry);
    return {
      path: at(entry).sequence ?? path,
      bytes: pathsOf(entry).reduce((sum, each) => sum + (measures.at(each)?.bytes ?? 0), 0),
      modified: time === undefined ? undefined : Math.floor(time / 1000),
      frames: sequence && framesOf(entry, sequence, measures, length),
      within,
      mark: undefined,
      stale: cause && describeStale(cause),
      broken: broken.has(path) || within?.some((each) => each.broken) || undefined,
      built: origin && describeOrigin(origin),
    };
  };
  return describeAll(entries);
}

function markFor(entry: Entry, { latest, earlier }: Versions, hasVersions: boolean): Item['mark'] {
  if (entry.role === 'stray') return 'copy';
  if (latest.has(entry)) return hasVersions ? 'latest' : undefined;
  // A folder that is still empty is neither.
  return earlier.has(entry) || (hasVersions && !entry.folder) ? 'earlier' : undefined;
}

/** The numbers of the versions in its path, from a folder down. */
function orderOf(entry: Entry, folder = ''): number[] {
  const path = pathWithin(entry.path, folder);
  if (!mayHaveVersion(path)) return [];
  const above = segmentsOf(path).slice(0, -1).filter(mayHaveVersion);
  return [...above.flatMap((name) => readVersionMark(name).order), ...markOf(entry).order];
}

const filesIn = (folder: Entry) =>
  flatten(folder.children).filter((entry) => entry.kind !== 'folder' && holdsWork(entry));

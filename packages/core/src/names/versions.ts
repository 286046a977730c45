import { baseName, parentPath, segmentsOf } from '../base/paths';
import { compareVersions, mayHaveVersion, readVersionMark } from './version-mark';

/** The version of a path, which its folders may have as well as its name. */
interface PathVersion {
  /** A key that all versions of the path share. A name without a number gets a separate key. */
  line: string;
  /** The sort key of each versioned name in the path, outermost first. */
  orders: number[][];
}

function compareOrders(a: readonly number[][], b: readonly number[][]): number {
  return a.reduce((result, order, index) => result || compareVersions(order, b[index] ?? []), 0);
}

/** The items that have a later version in the list. Only items that pass `isCandidate` supersede others. */
export function olderAmong<T>(
  items: Iterable<T>,
  pathOf: (item: T) => string,
  isCandidate: (item: T) => boolean = () => true,
): Set<T> {
  const folders = new Map<string, PathVersion>([['', { line: '', orders: [] }]]);
  const versionOf = (path: string): PathVersion => {
    const folder = parentPath(path);
    const above = folders.get(folder) ?? versionOf(folder);
    folders.set(folder, above);
    const { line, order } = readVersionMark(baseName(path));
    return order.length > 0
      ? { line: `${above.line}/v/${line}`, orders: [...above.orders, order] }
      : { line: `${above.line}//${line}`, orders: above.orders };
  };

  const newest = new Map<string, number[][]>();
  const versioned: [T, PathVersion][] = [];
  for (const item of items) {
    const path = pathOf(item);
    if (!mayHaveVersion(path)) continue;
    const version = versionOf(path);
    const { line, orders } = version;
    if (orders.length === 0) continue;
    versioned.push([item, version]);
    if (isCandidate(item) && compareOrders(orders, newest.get(line) ?? []) > 0)
      newest.set(line, orders);
  }
  const isOlder = ({ line, orders }: PathVersion) =>
    compareOrders(orders, newest.get(line) ?? orders) < 0;
  return new Set(versioned.flatMap(([item, version]) => (isOlder(version) ? [item] : [])));
}

/** A key that all versions of a path share, and the same path without a number too. */
export const lineOf = (path: string) =>
  segmentsOf(path)
    .map((name) => readVersionMark(name).line)
    .join('/');

/** What carries a scene's version: the file, or else its folder, as in `v002/Shot.usda`. */
export function versionedPartOf(path: string): string {
  const hasVersion = (each: string) => readVersionMark(baseName(each)).lead !== '';
  return !hasVersion(path) && hasVersion(parentPath(path)) ? parentPath(path) : path;
}

export const versionNumbersOf = (path: string) =>
  readVersionMark(baseName(versionedPartOf(path))).numbers;

import { semver } from '../base/libraries';

/** Negative if `a` is older than `b`, and undefined if they cannot be compared. */
export function comparePackageVersions(a: string, b: string): number | undefined {
  if (a === b) return 0;
  const first = asSemver(a);
  const second = asSemver(b);
  if (first && second) return semver().compare(first, second);
  // Dates, and versions of four numbers.
  const numbersOf = (version: string) =>
    /^v?\d+([._-]\d+)*$/i.test(version) ? version.match(/\d+/g)?.map(Number) : undefined;
  const left = numbersOf(a);
  const right = numbersOf(b);
  if (!left || !right) return undefined;
  const differences = (left.length > right.length ? left : right).map(
    (_, i) => (left[i] ?? 0) - (right[i] ?? 0),
  );
  return differences.find(Boolean) ?? 0;
}

/** `1.10` counts as 1.10.0, and `2-rc.1` as 2.0.0-rc.1. */
function asSemver(version: string): string | undefined {
  const [, major, minor = '0', patch = '0', rest = ''] =
    /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(-[a-z].*|\+.+)?$/i.exec(version) ?? [];
  return (
    semver().valid(major ? `${major}.${minor}.${patch}${rest}` : version, {
      loose: major !== undefined,
    }) ?? undefined
  );
}

/** Raises the last number and keeps its padding. What follows a `+` does not order versions. */
export function nextPackageVersion(version: string): string | undefined {
  const [, start, digits, end] = /^([^+]*?)(\d+)([^\d+]*)(?:\+.*)?$/.exec(version) ?? [];
  return digits && `${start}${String(BigInt(digits) + 1n).padStart(digits.length, '0')}${end}`;
}

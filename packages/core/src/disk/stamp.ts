import type { Stats } from 'node:fs';

/** What tells whether a file has changed, with no need to read it. */
export type Stamp = Pick<Stats, 'size' | 'mtimeMs' | 'ctimeMs' | 'ino'>;

/** FAT and some shares keep times to 2 s, so a second save soon after a first may leave the stamp as it was. */
const RECENT_MS = 10_000;

/** Plain data, which a thread can pass. */
export const stampOf = ({ size, mtimeMs, ctimeMs, ino }: Stamp): Stamp => ({
  size,
  mtimeMs,
  ctimeMs,
  ino,
});

/** Some file systems number files anew when they are renamed, and most count that as a change. */
export function isSameStamp(a: Stamp, b: Stamp, wasRenamed = false): boolean {
  return (
    a.size === b.size &&
    a.mtimeMs === b.mtimeMs &&
    (wasRenamed || (a.ino === b.ino && a.ctimeMs === b.ctimeMs))
  );
}

export const isRecent = ({ mtimeMs }: Stamp, now = Date.now()) => mtimeMs > now - RECENT_MS;

/** For a key of a cache. */
export const stampText = ({ size, mtimeMs, ctimeMs, ino }: Stamp) =>
  `${size} ${mtimeMs} ${ctimeMs} ${ino}`;

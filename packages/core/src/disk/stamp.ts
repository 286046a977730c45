import type { Stats } from 'node:fs';

/** What tells whether a file has changed, with no need to read it. */
export type Stamp = Pick<Stats, 'size' | 'mtimeMs' | 'ctimeMs' | 'ino'>;

/** FAT and some network shares round times to 2 s, so a quick second save may not change the stamp. */
const RECENT_MS = 10_000;

/** Plain data, which can be sent between threads. */
export const stampOf = ({ size, mtimeMs, ctimeMs, ino }: Stamp): Stamp => ({
  size,
  mtimeMs,
  ctimeMs,
  ino,
});

/** On a rename, some file systems change the inode, and most change the ctime. */
export function isSameStamp(a: Stamp, b: Stamp, wasRenamed = false): boolean {
  return (
    a.size === b.size &&
    a.mtimeMs === b.mtimeMs &&
    (wasRenamed || (a.ino === b.ino && a.ctimeMs === b.ctimeMs))
  );
}

export const isRecent = ({ mtimeMs }: Stamp, now = Date.now()) => mtimeMs > now - RECENT_MS;

/** Whether any later save will change the stamp. Times with a fraction come from a disk with a fine clock. */
export const isSettled = ({ mtimeMs }: Stamp) =>
  mtimeMs % 1000 !== 0 || Math.abs(Date.now() - mtimeMs) > RECENT_MS;

/** For use in a cache key. */
export const stampText = ({ size, mtimeMs, ctimeMs, ino }: Stamp) =>
  `${size} ${mtimeMs} ${ctimeMs} ${ino}`;

/** What a plan keeps of each scene. A whole `Stats` takes five times the memory. */
export type BriefStats = Stamp & Pick<Stats, 'dev' | 'mode' | 'birthtimeMs'>;

export function briefStatsOf({
  size,
  mtimeMs,
  ctimeMs,
  ino,
  dev,
  mode,
  birthtimeMs,
}: BriefStats): BriefStats {
  return { size, mtimeMs, ctimeMs, ino, dev, mode, birthtimeMs };
}

// Makes one file stand in for another.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { tolerating } from '@omoospace/core/base/error';
import { discard, patiently, renamePatiently } from '@omoospace/core/disk/busy';
import { flushFile } from '@omoospace/core/disk/flush';
import { temporaryBeside } from '@omoospace/core/disk/temporary';

/** Gives a new file the mode, owner and time of another. */
export function settle(path: string, like: fs.Stats, laterSeconds: number): void {
  // Only root may give a file away, and some disks know no owners or modes.
  const attempts = [
    () => fs.chownSync(path, -1, like.gid),
    () => fs.chownSync(path, like.uid, -1),
    () => fs.chmodSync(path, like.mode),
  ];
  for (const attempt of attempts) tolerating(attempt);
  fs.utimesSync(path, like.atimeMs / 1000, like.mtimeMs / 1000 + laterSeconds);
}

/** A second name takes no time and no room. A file that has others could be changed through them. */
export function keep(from: string, to: string): void {
  const stats = fs.lstatSync(from);
  fs.mkdirSync(dirname(to), { recursive: true });
  if (stats.nlink === 1 && succeeds(() => fs.linkSync(from, to))) return;
  const copy = temporaryBeside(to);
  try {
    patiently(() =>
      fs.copyFileSync(from, copy, fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE),
    );
    if (!(stats.mode & 0o200)) fs.chmodSync(copy, 0o600);
    flushFile(copy);
    settle(copy, stats, 0);
    renamePatiently(copy, to);
  } finally {
    discard(copy);
  }
}

/** False where the disk refused. */
export const succeeds = (attempt: () => void) => tolerating(() => (attempt(), true)) ?? false;

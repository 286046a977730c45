// Where a review goes, and what it may replace there.
import fs from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { cannot, OmoospaceError } from '@omoospace/core/base';
import { chunksAt, realDisk } from '@omoospace/core/disk';
import { defaultOutputFolder } from '@omoospace/core/plan';
import { MOVIE_MARK } from './movie';
import { isUntouchedTimeline } from './otio';

const END_BYTES = 2048;

export const isTimeline = (path: string) => extname(path).toLowerCase() === '.otio';

export function outputOf(
  root: string,
  { out, cwd, project }: { out?: string; cwd: string; project?: string },
  route = '',
): string {
  const name = `${route || 'review'}.mp4`;
  if (!out) return join(defaultOutputFolder(root, project), name);
  const path = resolve(cwd, out);
  if (realDisk.follow(path) === 'folder' || /[/\\]$/.test(out) || !extname(path))
    return join(path, name);
  if (/\.(mp4|mov|otio)$/i.test(path)) return path;
  throw new OmoospaceError(
    'invalid-option',
    `--out is ${out}, and a review is no ${extname(path)} file.`,
    'End it in .mp4, .mov or .otio.',
  );
}

/** A movie has its comment at its end. */
export function isReview(path: string): boolean {
  if (isTimeline(path)) return isUntouchedTimeline(fs.readFileSync(path, 'utf8'));
  const file = fs.openSync(path, 'r');
  try {
    const start = Math.max(0, fs.fstatSync(file).size - END_BYTES);
    return Buffer.concat([...chunksAt(file, start, END_BYTES)]).includes(MOVIE_MARK);
  } finally {
    fs.closeSync(file);
  }
}

export function assertReplaceable(path: string): void {
  try {
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    if (!stats || (stats.isFile() && (stats.size === 0 || isReview(path)))) return;
  } catch (error) {
    throw cannot('read', path, error, 'Give another --out.');
  }
  throw new OmoospaceError(
    'exists',
    `${path} is there, and is not a review as omoospace wrote it.`,
    'Move it away, or give another --out.',
  );
}

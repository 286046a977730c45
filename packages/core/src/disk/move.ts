import fs from 'node:fs';
import { join } from 'node:path';
import { OmoospaceError, systemCode } from '../error';
import { chunksOf, digestOf } from './bytes';
import { discard, isTaken } from './swap';
import { temporaryBeside } from './temporary';

/** Moves to a name that is free, also on another device. */
export async function move(from: string, to: string): Promise<void> {
  if (!tryRename(from, to)) await copyAcross(from, to);
}

/** False where the two are on different devices. */
export function tryRename(from: string, to: string): boolean {
  try {
    fs.renameSync(from, to);
    return true;
  } catch (error) {
    if (systemCode(error) === 'EXDEV') return false;
    throw error;
  }
}

/** Copies, verifies, and only then removes. */
export async function copyAcross(from: string, to: string): Promise<void> {
  const copy = temporaryBeside(to);
  try {
    copyTree(from, copy);
    if (!(await isSameTree(from, copy))) {
      throw new OmoospaceError(
        'unwritable',
        `The copy of ${from} on the other disk differs from it.`,
        'Close what is writing to it, then try again.',
      );
    }
    // A copy can take an hour, in which someone may have saved to that name.
    if (isTaken(to)) throw Object.assign(new Error('The name is taken'), { code: 'EEXIST' });
    fs.renameSync(copy, to);
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
  discard(from);
}

function copyTree(from: string, to: string): void {
  const stats = fs.lstatSync(from);
  if (stats.isSymbolicLink()) return fs.symlinkSync(fs.readlinkSync(from), to);
  if (stats.isDirectory()) {
    fs.mkdirSync(to);
    for (const name of fs.readdirSync(from)) copyTree(join(from, name), join(to, name));
  } else if (stats.isFile()) {
    fs.copyFileSync(from, to, fs.constants.COPYFILE_EXCL);
    flush(to);
  } else {
    throw new OmoospaceError(
      'unreadable',
      `${from} is a pipe, a socket or a device, which cannot move to another disk.`,
      'Remove it first.',
    );
  }
  fs.chmodSync(to, stats.mode);
  fs.utimesSync(to, stats.atimeMs / 1000, stats.mtimeMs / 1000);
}

/** The original is about to go, so the copy must outlast a power cut. */
function flush(path: string): void {
  // Windows flushes only what is open for writing, and a read-only file cannot be.
  const file = fs.openSync(path, 'r');
  try {
    if (process.platform !== 'win32') fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Whether two files, links or folders hold the same. */
export async function isSameTree(a: string, b: string): Promise<boolean> {
  const [first, second] = [fs.lstatSync(a), fs.lstatSync(b)];
  if (first.isSymbolicLink())
    return second.isSymbolicLink() && fs.readlinkSync(a) === fs.readlinkSync(b);
  if (first.isFile()) {
    return (
      second.isFile() &&
      first.size === second.size &&
      (await digestOf(chunksOf(a))) === (await digestOf(chunksOf(b)))
    );
  }
  if (!first.isDirectory() || !second.isDirectory()) return false;
  const names = fs.readdirSync(a).sort();
  if (names.join('/') !== fs.readdirSync(b).sort().join('/')) return false;
  for (const name of names) if (!(await isSameTree(join(a, name), join(b, name)))) return false;
  return true;
}

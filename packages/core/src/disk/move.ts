import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { OmoospaceError, systemCode } from '../base/error';
import { parentPath } from '../base/paths';
import { copyAccess } from './access';
import { mayHaveAcl } from './acl';
import { discard, openPatiently, retryWhileBusy, renamePatiently } from './busy';
import { CHUNK_BYTES, chunksOf } from './bytes';
import { flushFile, flushFolder } from './flush';
import { type Interruption, UNINTERRUPTED } from './interruption';
import { isRecent } from './stamp';
import { changedSince, keepBeside, putBack, removeStamped, type Stamps, stampsOf } from './stamps';
import { assertFree, canBeLinked, renameToFree } from './swap';
import { purposeOf, temporaryBeside } from './temporary';

/** The system's copy is faster but cannot be interrupted, so larger files are streamed. */
const MAX_UNSTOPPABLE_BYTES = 2 ** 30;

/**
 * Moves without overwriting, also across devices. Returns the path of anything that had to be left
 * behind.
 */
export async function move(from: string, to: string): Promise<string | undefined> {
  return tryRename(from, to) ? undefined : copyAcross(from, to);
}

/** False where the two are on different devices. */
export function tryRename(from: string, to: string, rename = renameWithoutReplacing): boolean {
  try {
    rename(from, to);
    return true;
  } catch (error) {
    if (systemCode(error) === 'EXDEV') return false;
    throw error;
  }
}

/**
 * Renames a file away first, then hard-links it to the new name. In the other order, a save to the
 * old name between the two calls would be deleted with that name.
 */
function renameWithoutReplacing(from: string, to: string): void {
  if (purposeOf(basename(from)) || !canBeLinked(from)) return renameToFree(from, to);
  assertFree(to);
  const moving = temporaryBeside(to, 'moving');
  renamePatiently(from, moving);
  try {
    renameToFree(moving, to);
  } catch (error) {
    const kept = putBack(moving, from);
    if (!kept) throw error;
    throw new OmoospaceError(
      'unwritable',
      `${from} was saved during its move. What it held before is now ${kept}.`,
      'Compare the two.',
    );
  }
}

/**
 * Copies, verifies, and then removes only the unchanged originals. A save before the copy gets its
 * final name fails the move. A later save can only come through an already open file, and is kept.
 */
export async function copyAcross(
  from: string,
  to: string,
  interruption = UNINTERRUPTED,
): Promise<string | undefined> {
  const copy = temporaryBeside(to);
  const aside = temporaryBeside(from, 'old');
  const startedAt = Date.now();
  const stamps = stampsOf(from);
  const assertUnchanged = (top: string) => {
    const path = changedSince(top, stamps, top === aside);
    if (path !== undefined) throw savedMeanwhile(join(from, path));
  };

  try {
    await copyTree(from, copy, stamps, interruption);
    const unequal = await firstUnequal(from, copy, stamps, interruption);
    assertUnchanged(from);
    if (unequal !== undefined)
      throw new OmoospaceError(
        'unwritable',
        `The copy of ${join(from, unequal)} on the other disk differs from it.`,
        'Close what is writing to it, then try again.',
      );

    // From here on, no save by the old path can reach what is about to be removed.
    renamePatiently(from, aside);
    try {
      const recent = [...stamps].filter(([, stamp]) => isRecent(stamp, startedAt));
      const saved = await firstUnequal(aside, copy, new Map(recent), interruption);
      if (saved !== undefined) throw savedMeanwhile(join(from, saved));
      assertUnchanged(aside);
      renameToFree(copy, to);
    } catch (error) {
      const kept = putBack(aside, from);
      throw kept ? savedMeanwhile(from, ` What it held before is now ${kept}.`) : error;
    }
  } finally {
    discard(copy);
  }
  flushFolder(dirname(to));
  return removeStamped(aside, stamps) ? undefined : keepBeside(aside, from);
}

function savedMeanwhile(path: string, more = ''): OmoospaceError {
  return new OmoospaceError(
    'unwritable',
    `${path} was saved to while it was being copied to the other disk.${more}`,
    'Close what is writing to it, then try again.',
  );
}

/** Copies the paths in `stamps` with their times and permissions, and flushes them. */
export async function copyTree(
  from: string,
  to: string,
  stamps: Stamps,
  interruption: Interruption,
) {
  for (const [path, stamp] of stamps) {
    await interruption.look();
    const original = join(from, path);
    const copy = join(to, path);
    if (stamp.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(original), copy);
    else if (stamp.isDirectory()) fs.mkdirSync(copy, 0o700);
    else if (stamp.isFile()) await copyFile(original, copy, stamp.size, interruption);
    else
      throw new OmoospaceError(
        'unreadable',
        `${original} is a pipe, a socket or a device, which cannot move to another disk.`,
        'Remove it first.',
      );
  }
  const hasAcl = mayHaveAcl([to, ...[...stamps.keys()].map((path) => join(from, path))]);
  // Children first, since adding to a folder changes its time.
  for (const [path, stamp] of [...stamps].reverse()) {
    if (stamp.isSymbolicLink()) continue;
    const copy = join(to, path);
    if (stamp.isDirectory()) flushFolder(copy);
    fs.utimesSync(copy, stamp.atimeMs / 1000, stamp.mtimeMs / 1000);
    copyAccess(join(from, path), copy, hasAcl);
  }
}

async function copyFile(from: string, to: string, size: number, { signal }: Interruption) {
  if (size <= MAX_UNSTOPPABLE_BYTES)
    retryWhileBusy(() => fs.copyFileSync(from, to, fs.constants.COPYFILE_EXCL));
  else
    await pipeline(
      fs.createReadStream(from, { fd: openPatiently(from), highWaterMark: CHUNK_BYTES }),
      fs.createWriteStream(to, { flags: 'wx', mode: 0o600 }),
      { signal },
    ).catch((error: unknown) => {
      throw signal.aborted ? signal.reason : error;
    });
  // The original is about to be removed, so the copy must survive a power cut.
  if (!(fs.statSync(to).mode & 0o200)) fs.chmodSync(to, 0o600);
  flushFile(to);
}

/** The first path in `stamps` whose copy is missing or differs. */
export async function firstUnequal(
  original: string,
  copy: string,
  stamps: Stamps,
  interruption = UNINTERRUPTED,
): Promise<string | undefined> {
  for (const [path, stamp] of stamps)
    if (!(await isCopied(join(original, path), join(copy, path), stamp, interruption))) return path;
  return undefined;
}

/** Whether a file or a link has an equal copy, or a folder has a folder. */
async function isCopied(
  original: string,
  copy: string,
  stamp: fs.Stats,
  interruption = UNINTERRUPTED,
): Promise<boolean> {
  const other = fs.lstatSync(copy, { throwIfNoEntry: false });
  if (stamp.isDirectory()) return other?.isDirectory() === true;
  if (stamp.isSymbolicLink())
    return other?.isSymbolicLink() === true && fs.readlinkSync(original) === fs.readlinkSync(copy);
  if (!stamp.isFile() || !other?.isFile() || other.size !== stamp.size) return false;

  const copied = chunksOf(copy);
  try {
    for (const chunk of chunksOf(original)) {
      const next = copied.next();
      if (next.done || !chunk.equals(next.value)) return false;
      await interruption.look();
    }
    return copied.next().done === true;
  } finally {
    copied.return(undefined);
  }
}

/**
 * Removes the files of the hidden `original` that have an identical copy, and keeps the rest beside
 * `target`.
 */
export async function removeCopiedKeepRest(
  original: string,
  copy: string,
  target: string,
): Promise<string | undefined> {
  const copied = new Map<string, fs.Stats>();
  for (const [path, stamp] of stampsOf(original)) {
    const isReached = path === '' || copied.has(parentPath(path));
    if (isReached && (await isCopied(join(original, path), join(copy, path), stamp)))
      copied.set(path, stamp);
  }
  return removeStamped(original, copied) ? undefined : keepBeside(original, target);
}

import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { cannot, OmoospaceError, systemCode, ignoringFsErrors } from '@omoospace/core/base';
import {
  abandonedIn,
  BUILDING,
  JOURNALS,
  lockPathIn,
  locksIn,
  locksOf,
  makeFolders,
  makeIgnoredFolder,
  OWN_FOLDER,
  removeLock,
  shareFolder,
  writeLock,
} from '@omoospace/core/disk';

/** Most changes hold the lock for a few renames, and two people may well make one at the same time. */
export const WAIT_MS = 5000;

export const pause = () => setTimeout(10 + 40 * Math.random());

class LockedError extends OmoospaceError {}

export function assertUnlocked(root: string, own?: string): void {
  const lock = locksOf(root).find(({ path, isLive }) => isLive && path !== own);
  if (lock)
    throw new LockedError(
      'exists',
      'Another run is reorganising this omoospace.',
      `Wait for it. If none is going, remove ${lock.path}.`,
    );
}

/** A build writes its lock and then looks for ours, so this must be asked under the lock too. */
export function assertNoBuild(root: string): void {
  const lock = locksIn(join(root, BUILDING)).find(({ isLive }) => isLive);
  if (lock)
    throw new OmoospaceError(
      'exists',
      `A build is using the files of ${basename(root)}, so nothing was moved.`,
      `Wait for it, or stop it. If none is going, remove ${lock.path}.`,
    );
}

export interface LockOptions {
  /** Waits briefly for another run. Only safe if that run cannot invalidate the task's plan. */
  waits?: boolean;
  /** For the task that frees space. On a disk too full for a lock, no other run can write its journal either. */
  evenIfFull?: boolean;
}

/** Runs a task as the only one in the omoospace. */
export async function withLock<T>(
  root: string,
  task: () => Promise<T>,
  { waits = false, evenIfFull = false }: LockOptions = {},
): Promise<T> {
  const giveUpAt = Date.now() + (waits ? WAIT_MS : 0);
  let release: (() => void) | undefined;
  try {
    while (!release) {
      try {
        release = takeLock(root, evenIfFull);
      } catch (error) {
        // A run that leaves no journal removes the journals' folder, hence ENOENT.
        const isRace = error instanceof LockedError || systemCode(error) === 'ENOENT';
        if (!isRace || Date.now() >= giveUpAt) throw error;
        await pause();
      }
    }
    return await task();
  } catch (error) {
    const remedy = /^(EACCES|EPERM)$/.test(systemCode(error) ?? '')
      ? `The journal goes there. Ask the owner of ${OWN_FOLDER} to make it and its folders writable for you.`
      : 'The journal goes there, so mend that first.';
    throw cannot('write', `to ${join(root, JOURNALS)}`, error, remedy);
  } finally {
    release?.();
  }
}

/** `withLock` for moves in several omoospaces. It never waits, so two runs cannot deadlock. */
export function withLocks<T>(
  [root, ...others]: readonly string[],
  task: () => Promise<T>,
): Promise<T> {
  if (root === undefined) return task();
  return withLock(root, () => {
    assertNoBuild(root);
    return withLocks(others, task);
  });
}

/** Returns a function that releases the lock. */
export function takeLock(root: string, evenIfFull = false): () => void {
  const folder = join(root, JOURNALS);
  const own = lockPathIn(folder);
  assertUnlocked(root);
  try {
    try {
      makeFolders(folder);
      writeLock(own);
      makeIgnoredFolder(folder);
    } catch (error) {
      if (!evenIfFull || !/^(ENOSPC|EDQUOT)$/.test(systemCode(error) ?? '')) throw error;
    }
    assertUnlocked(root, own);
    for (const each of [OWN_FOLDER, JOURNALS]) shareFolder(root, each);
    const dead = locksOf(root).filter(({ isLive }) => !isLive);
    for (const { path } of [...dead, ...abandonedIn(folder)]) fs.rmSync(path, { force: true });
  } catch (error) {
    release(own);
    throw error;
  }
  return () => release(own);
}

/** Also removes our folders if no journal is left. */
function release(lock: string): void {
  const folder = dirname(lock);
  removeLock(lock);
  ignoringFsErrors(() => {
    if (fs.readdirSync(folder).some((name) => name !== '.gitignore')) return;
    fs.rmSync(join(folder, '.gitignore'), { force: true });
    fs.rmdirSync(folder);
    fs.rmdirSync(dirname(folder));
  });
}

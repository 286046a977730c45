// Virus scanners, indexers and sync clients briefly open files, and Windows then denies access to others.
import fs from 'node:fs';
import { isInUse } from '../base/error';

const BRIEF_MS = 2000;
/**
 * The wait for a file that we just wrote. Only a virus scanner can have it open, and large files
 * take a while.
 */
export const SCAN_MS = 15_000;

/** Repeats a call for as long as the file is in use, up to `ms`. */
export function retryWhileBusy<T>(attempt: () => T, ms = BRIEF_MS): T {
  for (let waited = 0, pause = 10; ; waited += pause, pause = Math.min(2 * pause, 250)) {
    try {
      return attempt();
    } catch (error) {
      if (!isInUse(error) || waited >= ms) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
}

/** Without O_NONBLOCK, a named pipe in a file's place would hang the command. */
export const WITHOUT_WAITING = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK;

/** When a wait for a file last timed out. */
let gaveUpAt = -Infinity;

/** An artist may have a hundred files open, so after one timeout the next waits are short. */
export function openPatiently(path: string, flags: string | number = 'r'): number {
  try {
    const ms = Date.now() - gaveUpAt < BRIEF_MS ? BRIEF_MS / 20 : BRIEF_MS;
    return retryWhileBusy(() => fs.openSync(path, flags), ms);
  } catch (error) {
    if (isInUse(error)) gaveUpAt = Date.now();
    throw error;
  }
}

export function renamePatiently(from: string, to: string): void {
  retryWhileBusy(() => fs.renameSync(from, to));
}

/**
 * Removes one of our temporary files. If it stays in use, it is left for the next run without an
 * error, which could mask another.
 */
export function discard(path: string): void {
  try {
    retryWhileBusy(() => fs.rmSync(path, { recursive: true, force: true }));
  } catch (error) {
    if (!isInUse(error)) throw error;
  }
}

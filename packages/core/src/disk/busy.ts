// A virus scanner, an indexer or a sync client holds a file for a moment, and Windows then refuses others.
import fs from 'node:fs';
import { isInUse } from '../base/error';

const BRIEF_MS = 2000;
/** For a file that we have just written, which only a scanner can hold. A large one takes it a while. */
export const SCAN_MS = 15_000;

/** Repeats a call for as long as the file is in use, up to `ms`. */
export function patiently<T>(attempt: () => T, ms = BRIEF_MS): T {
  for (let waited = 0, pause = 10; ; waited += pause, pause = Math.min(2 * pause, 250)) {
    try {
      return attempt();
    } catch (error) {
      if (!isInUse(error) || waited >= ms) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
}

/** When a wait for a file last came to nothing. */
let gaveUpAt = -Infinity;

/** An artist may have a hundred files open. After one wait in vain, the next ones are short. */
export function openPatiently(path: string, flags: string | number = 'r'): number {
  try {
    const ms = Date.now() - gaveUpAt < BRIEF_MS ? BRIEF_MS / 20 : BRIEF_MS;
    return patiently(() => fs.openSync(path, flags), ms);
  } catch (error) {
    if (isInUse(error)) gaveUpAt = Date.now();
    throw error;
  }
}

export function renamePatiently(from: string, to: string): void {
  patiently(() => fs.renameSync(from, to));
}

/** Removes a temporary of ours. One that stays in use is left to the next run, and hides no other failure. */
export function discard(path: string): void {
  try {
    patiently(() => fs.rmSync(path, { recursive: true, force: true }));
  } catch (error) {
    if (!isInUse(error)) throw error;
  }
}

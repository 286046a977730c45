// Makes sure that only one of the processes that share a disk gets each version number.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { systemCode } from '@omoospace/core/base';
import { discard, realDisk } from '@omoospace/core/disk';
import {
  versionLockName,
  compareVersions,
  isVersionLock,
  nextVersionName,
  versionBehind,
} from '@omoospace/core/names';
import { namesBeside } from '@omoospace/core/queries';

/**
 * A claim is held while the journal adds a version. After waiting `MAX_PAUSES` times, claimed
 * numbers are skipped, which at worst leaves a gap.
 */
const PAUSE_MS = 25;
const MAX_PAUSES = 80;

/**
 * Calls `take` with each next free name until it accepts one, and returns that name. Claims use
 * exclusive creation, which unlike a rename is atomic on every share and on exFAT.
 */
export async function withNextVersion(
  file: string,
  take: (name: string) => Promise<boolean>,
): Promise<string> {
  const passed: string[] = [];
  let pauses = 0;
  const next = () =>
    nextVersionName(
      basename(file),
      namesBeside(realDisk, file)
        .filter((name) => !isVersionLock(name))
        .concat(passed),
    );
  for (;;) {
    const name = next();
    const claim = join(dirname(file), versionLockName(name));
    if (!tryCreate(claim)) {
      if (++pauses > MAX_PAUSES) passed.push(name);
      else await setTimeout(PAUSE_MS);
      continue;
    }
    try {
      // The claim's last holder may have finished between our listing and our claim.
      if (next() !== name) continue;
      if (await take(name)) {
        dropClaimsBelow(name, file);
        return name;
      }
      passed.push(name);
    } finally {
      discard(claim);
    }
  }
}

function tryCreate(path: string): boolean {
  try {
    fs.writeFileSync(path, '', { flag: 'wx' });
    return true;
  } catch (error) {
    // Windows refuses a name whose file is being removed.
    const isLeaving = process.platform === 'win32' && systemCode(error) === 'EPERM';
    if (systemCode(error) === 'EEXIST' || isLeaving) return false;
    throw error;
  }
}

/** Removes claims left by killed runs. Nobody can get those numbers, now that a higher version exists. */
function dropClaimsBelow(name: string, file: string): void {
  const own = versionBehind(name, new Set());
  for (const claim of namesBeside(realDisk, file).filter(isVersionLock)) {
    const { series, numbers } = versionBehind(claim, new Set());
    if (series === own.series && compareVersions(numbers, own.numbers) < 0)
      discard(join(dirname(file), claim));
  }
}

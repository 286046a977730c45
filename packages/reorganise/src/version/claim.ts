// Gives a version's number to one process among all that share a disk.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { systemCode } from '@omoospace/core/base';
import { discard, realDisk } from '@omoospace/core/disk';
import {
  claimOn,
  compareVersions,
  isClaim,
  nextVersionName,
  versionBehind,
} from '@omoospace/core/names';
import { namesBeside } from '@omoospace/core/queries';

/** A claim is held while the journal brings a version in. After this wait in all, any is passed over, which at worst costs a number. */
const PAUSE_MS = 25;
const MOST_PAUSES = 80;

/**
 * Offers `take` the next free name of a file until it accepts one, and gives that. Creating a name
 * that must not exist is the one step that every share and exFAT make atomic, where a rename is not.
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
        .filter((name) => !isClaim(name))
        .concat(passed),
    );
  for (;;) {
    const name = next();
    const claim = join(dirname(file), claimOn(name));
    if (!tryCreate(claim)) {
      if (++pauses > MOST_PAUSES) passed.push(name);
      else await setTimeout(PAUSE_MS);
      continue;
    }
    try {
      // Its last holder may have finished between our look and our claim.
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

/** Those of killed runs. Nobody can win such a number any more, now that a higher one is there. */
function dropClaimsBelow(name: string, file: string): void {
  const own = versionBehind(name, new Set());
  for (const claim of namesBeside(realDisk, file).filter(isClaim)) {
    const { series, numbers } = versionBehind(claim, new Set());
    if (series === own.series && compareVersions(numbers, own.numbers) < 0)
      discard(join(dirname(file), claim));
  }
}

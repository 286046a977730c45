import fs from 'node:fs';
import { join } from 'node:path';
import { systemCode } from '@omoospace/core/base/error';
import { discard } from '@omoospace/core/disk/busy';
import { JOURNALS } from '@omoospace/core/disk/change-state';
import { isRelink, type Relink, type Step } from './steps';

/** Holds each relinked scene as it was. A step is made for as long as its original is there. */
export const ORIGINALS = `${JOURNALS}/originals`;

export const originalOf = (root: string, { original }: Relink) => join(root, ORIGINALS, original);

/** Removes those of some steps, and the folder if that empties it. */
export function dropOriginals(root: string, steps: readonly Step[]): void {
  for (const step of steps.filter(isRelink)) discard(originalOf(root, step));
  try {
    fs.rmdirSync(join(root, ORIGINALS));
  } catch (error) {
    if (!systemCode(error)) throw error;
  }
}

import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { isWithin, parentPath, ignoringFsErrors } from '@omoospace/core/base';
import { discard, JOURNALS } from '@omoospace/core/disk';
import type { Change } from '@omoospace/formats';
import { isRelink, type Relink, type Step } from './steps';

/** Holds a backup of each relinked scene. A relink step counts as made while its original is there. */
export const ORIGINALS = `${JOURNALS}/originals`;

export const originalOf = (root: string, { original }: Relink) => join(root, ORIGINALS, original);

/** Each original is stored under its scene's path, so that its folders can restrict access as the scene's do. */
export function relinkSteps(scenes: readonly { path: string; changes: Change[] }[]): Relink[] {
  const id = randomBytes(6).toString('hex');
  return scenes.map(({ path, changes }) => ({
    do: 'relink',
    path,
    original: `${id}/${path}`,
    changes,
  }));
}

/** Removes the originals of these steps, and the folders that become empty. */
export function dropOriginals(root: string, steps: readonly Step[]): void {
  const folders = new Set([ORIGINALS]);
  for (const step of steps.filter(isRelink)) {
    ignoringFsErrors(() => discard(originalOf(root, step)));
    let path = parentPath(`${ORIGINALS}/${step.original}`);
    for (; isWithin(path, ORIGINALS) && !folders.has(path); path = parentPath(path))
      folders.add(path);
  }
  for (const path of [...folders].sort().reverse())
    ignoringFsErrors(() => fs.rmdirSync(join(root, path)));
}

// Whoever can change an omoospace must be able to read and continue its journals.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { parentPath, ignoringFsErrors } from '@omoospace/core/base';
import {
  discard,
  flushFolder,
  narrowedBy,
  renamePatiently,
  temporaryBeside,
} from '@omoospace/core/disk';
import { pathsOfStep, type Step } from './steps';

/** Gives a file its folder's group and mode, less the permissions that any of `accessLimits` denies. */
export function share(path: string, accessLimits: readonly fs.Stats[] = []): void {
  const folder = fs.statSync(dirname(path));
  ignoringFsErrors(() => fs.chownSync(path, -1, folder.gid));
  const { gid } = fs.statSync(path);
  const mode = [folder, ...accessLimits].reduce(
    (own, accessLimit) => narrowedBy(accessLimit, own, gid),
    folder.mode & 0o666,
  );
  ignoringFsErrors(() => fs.chmodSync(path, mode | 0o600));
}

export function writeShared(path: string, text: string, accessLimits?: readonly fs.Stats[]): void {
  const temporary = temporaryBeside(path);
  try {
    fs.writeFileSync(temporary, text, { flag: 'wx', mode: 0o600, flush: true });
    share(temporary, accessLimits);
    renamePatiently(temporary, path);
  } catch (error) {
    discard(temporary);
    throw error;
  }
  flushFolder(dirname(path));
}

/** Steps contain file names and text. Returns the stats of the folders and files that control who may read those. */
export function accessLimitsOf(root: string, steps: readonly Step[]): fs.Stats[] {
  const paths = new Set<string>();
  for (const step of steps) {
    if (step.do === 'write' && step.before !== undefined) paths.add(step.path);
    for (const own of pathsOfStep(step))
      for (let path = parentPath(own); path && !paths.has(path); path = parentPath(path))
        paths.add(path);
  }
  // A case-insensitive disk would find a folder under its new name, and then cache that the name is taken.
  const moves = steps.filter((step) => step.do === 'move');
  const targets = new Set(moves.map(({ to }) => to));
  const isNew = (path: string): boolean =>
    path !== '' && (targets.has(path) || isNew(parentPath(path)));
  const moved = moves.flatMap(({ from, to }) => (paths.has(to) ? from : []));
  return [...paths, ...moved]
    .filter((path) => !isNew(path))
    .flatMap(
      (path) =>
        ignoringFsErrors(() => fs.statSync(join(root, path), { throwIfNoEntry: false })) ?? [],
    );
}

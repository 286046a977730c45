// The trash lies beside the journals and not among them, so that dropping a journal drops no file.
import fs from 'node:fs';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import {
  cannot,
  counted,
  ignoringFsErrors,
  isWithin,
  OmoospaceError,
  parentPath,
} from '@omoospace/core/base';
import {
  makeFolders,
  makeIgnoredFolder,
  needNoAcl,
  OWN_FOLDER,
  shareFolder,
  TRASH,
} from '@omoospace/core/disk';
import type { Step } from './steps';

/** The suffix of a bin that is being purged, so that no undo restores half of a folder. */
export const PURGING = '.purging';

const BIN = /^(\d{4}-\d\d-\d\d)-(\d\d)(\d\d)(\d\d)-[0-9a-f]{4}(\.purging)?$/;

export const isTrashing = (step: Step) => step.do === 'move' && isWithin(step.to, TRASH);

export function newBin(): string {
  const time = new Date().toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  return `${TRASH}/${time}-${randomBytes(2).toString('hex')}`;
}

/** When a bin was filled. Undefined for a name that is not ours. */
export function timeOfBin(name: string): number | undefined {
  const [, day, ...clock] = BIN.exec(name) ?? [];
  return day === undefined ? undefined : Date.parse(`${day}T${clock.slice(0, 3).join(':')}Z`);
}

/** A purge deletes what is in these folders, so none of them may lead elsewhere. */
export function assertNoLink(root: string, folder: string): void {
  for (let path = folder; path; path = parentPath(path))
    if (fs.lstatSync(join(root, path), { throwIfNoEntry: false })?.isSymbolicLink())
      throw new OmoospaceError(
        'outside',
        `${path} is a symbolic link, and the trash must lie in the omoospace itself.`,
        'Put a real folder in its place.',
      );
}

/** Parents first. */
function foldersFor(steps: readonly Step[]): string[] {
  const folders = new Set<string>();
  for (const step of steps)
    if (step.do === 'move' && isTrashing(step))
      for (
        let path = parentPath(step.to);
        path !== TRASH && !folders.has(path);
        path = parentPath(path)
      )
        folders.add(path);
  return [...folders].sort();
}

/** The trash's folders are not journal steps, since some files may stay in them after an undo. */
export function prepareTrash(root: string, steps: readonly Step[]): void {
  try {
    makeIgnoredFolder(join(root, TRASH));
    shareFolder(root, TRASH);
    const folders = foldersFor(steps).map((path) => join(root, path));
    const needsNoAcl = needNoAcl(folders);
    for (const folder of counted('Preparing the trash', folders)) makeFolders(folder, needsNoAcl);
  } catch (error) {
    throw cannot('write', `to ${TRASH}`, error, 'Nothing was changed. Mend that, then try again.');
  }
}

/** Removes the empty folders of these steps, and then the trash if it is empty. */
export function tidyTrash(root: string, steps: readonly Step[]): void {
  for (const path of foldersFor(steps).reverse())
    ignoringFsErrors(() => fs.rmdirSync(join(root, path)));
  ignoringFsErrors(() => {
    if (fs.readdirSync(join(root, TRASH)).some((name) => name !== '.gitignore')) return;
    fs.rmSync(join(root, TRASH, '.gitignore'), { force: true });
    fs.rmdirSync(join(root, TRASH));
    fs.rmdirSync(join(root, OWN_FOLDER));
  });
}

// Gives an output's name to a new file. Only a file that a build has made is ever deleted.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { cannot } from '@omoospace/core/base';
import {
  copyAcross,
  discard,
  isSameStamp,
  isTaken,
  makeFolders,
  move,
  renamePatiently,
  renameToFree,
  stampOf,
  swapIn,
  temporaryBeside,
  tryRename,
} from '@omoospace/core/disk';
import { assertNoLink, newBin, prepareTrash } from '@omoospace/journal';
import type { BuildProject } from '../jobs/project';
import type { FileState } from '../records/hashes';

/** One bin of the trash, which is made when it is first needed. */
export class Bin {
  readonly path = newBin();
  /** How many files it has got. */
  size = 0;

  constructor(private readonly project: BuildProject) {}

  /** `full` is the name that the file had, where it now has a hidden one. */
  async take(file: string, full = file): Promise<void> {
    const { root } = this.project.config;
    const from = this.project.pathOf(full).replace(/^(\.\.\/)+|^\w:\/|^\/+/, 'outside/');
    let to = `${this.path}/${from}`;
    for (let number = 2; isTaken(`${root}/${to}`); number++) to = `${this.path}/${from}.${number}`;
    assertNoLink(root, this.path);
    prepareTrash(root, [{ do: 'move', from, to }]);
    await move(file, `${root}/${to}`).catch((error: unknown) => {
      throw cannot('write', to, error, 'Mend that, then build again.');
    });
    this.size++;
  }
}

/** What is there now, and whether it is ours to delete. */
export interface OldFile {
  state: FileState;
  isOurs: boolean;
}

/** Deletes a file that was renamed to `hidden`, unless it is someone's work or was saved to meanwhile. */
export async function retire(hidden: string, full: string, old: OldFile | undefined, bin: Bin) {
  const isUntouched = old && isSameStamp(old.state, fs.statSync(hidden), true);
  if (isUntouched && (old.isOurs || old.state.size === 0)) discard(hidden);
  else await bin.take(hidden, full);
}

/** Returns the new file's stamp. */
export async function putInPlace(staged: string, full: string, old: OldFile | undefined, bin: Bin) {
  const fresh = temporaryBeside(full);
  try {
    makeFolders(dirname(full));
    if (!tryRename(staged, fresh, renamePatiently)) await copyAcross(staged, fresh);
    const hidden = old && isTaken(full) ? swapIn(fresh, full) : void renameToFree(fresh, full);
    const stamp = stampOf(fs.statSync(full));
    if (hidden) await retire(hidden, full, old, bin);
    return stamp;
  } catch (error) {
    throw cannot('write', full, error, 'Mend that, then build again.');
  } finally {
    discard(fresh);
  }
}

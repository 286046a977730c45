// For a program that chooses where it writes: the old output is set aside, and comes back if it fails.
import { dirname } from 'node:path';
import { cannot } from '@omoospace/core/base';
import {
  abandonedIn,
  discard,
  isTaken,
  makeFolders,
  realDisk,
  renamePatiently,
  renameToFree,
  temporaryBeside,
} from '@omoospace/core/disk';
import { foldersBelow } from '../jobs/target';
import { ProgressFile } from '../records/progress';
import type { Assessment } from '../status/assess';
import type { Part } from '../status/made';
import { filesInTheWay, unvouchedAmong } from '../status/obstacles';
import { type Bin, type OldFile, retire } from './replacing';

export class SetAside {
  private readonly hidden = new Map<string, { path: string; old: OldFile }>();

  constructor(
    private readonly assessment: Assessment,
    private readonly parts: readonly Part[],
    private readonly progress: ProgressFile,
    private readonly bin: Bin,
  ) {}

  /** The files that lie in the task's place now. */
  files(): string[] {
    return filesInTheWay(this.assessment, this.parts, realDisk);
  }

  begin(olds: ReadonlyMap<string, OldFile>): void {
    this.progress.append({ outputs: [], writes: this.parts.filter((part) => part !== 'all') });
    for (const [full, old] of olds) {
      const path = temporaryBeside(full, 'old');
      try {
        renamePatiently(full, path);
      } catch (error) {
        throw cannot('write', full, error, 'Mend that, then build again.');
      }
      this.hidden.set(full, { path, old });
    }
    // Few programs make the folder that they write to.
    for (const { folder, isOptional } of this.assessment.outputs?.targets ?? [])
      if (!isOptional) makeFolders(folder);
  }

  /** Where the old file of that name lies meanwhile. */
  oldOf(full: string) {
    return this.hidden.get(full);
  }

  /** Keeps the old file in place of a new one that shows the same. */
  keepOld(full: string): void {
    const { path } = this.hidden.get(full) ?? {};
    if (path) renamePatiently(path, full);
    this.hidden.delete(full);
  }

  /** An old file that the program has not written again goes to the trash. */
  async commit(): Promise<void> {
    for (const [full, { path, old }] of this.hidden)
      await retire(path, full, isTaken(full) ? old : undefined, this.bin);
    this.end();
  }

  /** Someone may have saved one of the new files, so they go to the trash. `untouched` never were set aside. */
  async rollBack(untouched: ReadonlyMap<string, unknown>): Promise<void> {
    for (const file of this.files())
      if (this.hidden.has(file) || !untouched.has(file)) await dropUnfinished(file, this.bin);
    for (const [full, { path }] of this.hidden) if (!isTaken(full)) renameToFree(path, full);
    this.end();
  }

  private end(): void {
    this.hidden.clear();
    this.progress.append({ outputs: [], isCleared: true });
  }
}

/** On a full disk there may be no room for a folder in the trash, and the old file must still come back. */
async function dropUnfinished(file: string, bin: Bin): Promise<void> {
  await bin.take(file).catch(() => renamePatiently(file, temporaryBeside(file, 'moving')));
}

/** Puts right what a killed build has left of some parts of a job. The caller holds their lock. Returns whether it found any. */
export async function recoverKilled(assessment: Assessment, parts: readonly Part[], bin: Bin) {
  const { job, outputs, progress } = assessment;
  if (progress.size === 0 || !outputs) return false;
  const mine = new Set(parts);
  const isMine = (frame: number | undefined) =>
    mine.has('all') || frame === undefined || mine.has(frame);
  let hasFound = false;
  for (const [path, entries] of progress) {
    const last = entries.findLast(({ writes, isCleared }) => writes ?? isCleared);
    if (!last?.writes?.every(isMine)) continue;
    const written = filesInTheWay(
      assessment,
      last.writes.length > 0 ? last.writes : ['all'],
      realDisk,
    );
    for (const file of await unvouchedAmong(assessment, written)) await bin.take(file);
    new ProgressFile(job.project.top, job, path).append({ outputs: [], isCleared: true });
    hasFound = true;
  }
  for (const target of outputs.targets)
    for (const folder of target.name.includes('/') || target.name.endsWith('**')
      ? foldersBelow(realDisk, target.folder)
      : [dirname(target.path)])
      for (const { path, target: full, purpose } of abandonedIn(folder)) {
        const own = full.replaceAll('\\', '/');
        if (!target.has(own) || !isMine(target.frameOf(own))) continue;
        if (purpose === 'tmp') discard(path);
        else if (purpose === 'moving' || isTaken(full)) await bin.take(path, own);
        else renameToFree(path, full);
        hasFound = true;
      }
  return hasFound;
}

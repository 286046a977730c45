// A build keeps moves out of the omoospaces that it reads, and other builds away from its jobs.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { cached, cannot, ignoringFsErrors, systemCode } from '@omoospace/core/base';
import {
  BUILDING,
  type Lock,
  lockPathIn,
  locksIn,
  makeIgnoredFolder,
  needNoAcl,
  OWN_FOLDER,
  removeLock,
  shareFolder,
  writeLock,
} from '@omoospace/core/disk';
import type { Run } from '@omoospace/formats';
import type { Job } from '../jobs/job';
import { sha256Of } from '../records/hashes';
import { jobFolderOf, makeJobFolder, tidyJobFolder } from '../records/progress';

/** Another machine takes a lock for dead once it is a day old. */
const TOUCH_MS = 60_000;
const WAIT_MS = 200;

export type FrameRange = Pick<Run, 'first' | 'last'>;

const rangeTextOf = (range?: FrameRange) => (range ? `${range.first}_${range.last}` : 'all');
const taskMarkOf = (id: string) => `task${sha256Of(id).slice(0, 8)}`;

/** The same for each try of a farm's task, so that the next can take over from a node that has died. */
export const taskLabelOf = (id: string, range?: FrameRange) =>
  `${rangeTextOf(range)}.${taskMarkOf(id)}`;

/** For a job of which the farm says that no task is running. */
export function removeTaskLocksOf({ project, id }: Job): void {
  const roots = project.workspace.projects.map(({ top }) => `${top}/${BUILDING}`);
  for (const folder of [jobFolderOf(project.top, id), ...roots])
    for (const { path, label, isElsewhere } of locksIn(folder))
      if (isElsewhere && label.endsWith(taskMarkOf(id))) removeLock(path);
}

/** The locks that one build holds. */
export class Locks {
  private readonly held = new Set<string>();
  private readonly roots: string[] = [];
  private readonly withoutAcl = new Map<string, boolean>();
  private readonly timer = setInterval(() => {
    for (const path of this.held)
      ignoringFsErrors(() => fs.utimesSync(path, new Date(), new Date()));
  }, TOUCH_MS).unref();

  /** `task` is the label of the farm's task that this build is. */
  constructor(private readonly task?: string) {}

  /** One that we may not write to is left unlocked. Its files are still checked after each job. */
  keepMovesOutOf(root: string): void {
    if (this.roots.includes(root)) return;
    this.roots.push(root);
    const folder = join(root, BUILDING);
    try {
      makeIgnoredFolder(folder);
      for (const each of [OWN_FOLDER, BUILDING]) shareFolder(root, each);
      this.take(lockPathIn(folder, this.task ?? randomBytes(3).toString('hex')));
      this.removeDeadIn(folder);
    } catch (error) {
      if (!/^(EACCES|EPERM|EROFS)$/.test(systemCode(error) ?? ''))
        throw cannot('write', `to ${folder}`, error, 'Mend that, then build again.');
    }
  }

  /** Runs a task once no other build works on these frames of the job, or with no `range` on any. */
  async withJob<T>(
    { project, id }: Pick<Job, 'project' | 'id'>,
    range: FrameRange | undefined,
    { signal, onWait }: { signal: AbortSignal; onWait: (lock: string) => void },
    task: (lockProgram: (pid: number) => void) => Promise<T>,
  ): Promise<T> {
    const label = this.task ?? `${rangeTextOf(range)}.${randomBytes(3).toString('hex')}`;
    const own: string[] = [];
    try {
      let folder: string;
      for (let hasWaited = false; ; hasWaited = true) {
        signal.throwIfAborted();
        try {
          folder = makeJobFolder(project.top, id, this.needNoAcl(project.top));
          own[0] = this.take(lockPathIn(folder, label));
        } catch (error) {
          // Another build has just removed the empty folder.
          if (systemCode(error) === 'ENOENT') continue;
          throw cannot('write', `to ${BUILDING}`, error, 'Mend that, then build again.');
        }
        this.removeDeadIn(folder);
        const other = locksIn(folder).find(
          (lock) => lock.isLive && lock.path !== own[0] && overlaps(lock, range),
        );
        if (!other) break;
        this.release(own[0]);
        if (!hasWaited) onWait(other.path);
        await setTimeout(WAIT_MS * (1 + Math.random()));
      }
      // If we are killed, the program may go on writing.
      const folders = [folder, join(project.config.root, BUILDING)];
      return await task((pid) =>
        own.push(...folders.map((each) => this.take(lockPathIn(each, label, pid)))),
      );
    } finally {
      for (const path of own) this.release(path);
      tidyJobFolder(project.top, id);
    }
  }

  releaseAll(): void {
    clearInterval(this.timer);
    for (const path of this.held) this.release(path);
    for (const folder of this.roots.map((root) => join(root, BUILDING)))
      ignoringFsErrors(() => {
        if (fs.readdirSync(folder).some((name) => name !== '.gitignore')) return;
        fs.rmSync(join(folder, '.gitignore'), { force: true });
        fs.rmdirSync(folder);
      });
  }

  /** Asked once for all the jobs of an omoospace, since it takes a process. */
  private needNoAcl(top: string): boolean {
    return cached(this.withoutAcl, top, () => needNoAcl([join(top, BUILDING, 'any job')]));
  }

  private removeDeadIn(folder: string): void {
    for (const { path, isLive, isElsewhere, label } of locksIn(folder))
      if (!isLive || (isElsewhere && label === this.task)) removeLock(path);
  }

  private take(path: string): string {
    this.held.add(path);
    writeLock(path);
    return path;
  }

  private release(path: string): void {
    this.held.delete(path);
    removeLock(path);
  }
}

function overlaps({ label }: Lock, range: FrameRange | undefined): boolean {
  const [, first, last] = /^(-?\d+)_(-?\d+)\./.exec(label) ?? [];
  return (
    !range || first === undefined || (Number(first) <= range.last && Number(last) >= range.first)
  );
}

// Runs the jobs of a plan that are out of date, each after those that it follows.
import { availableParallelism } from 'node:os';
import { count, counterFor, OmoospaceError, pathFrom } from '@omoospace/core/base';
import type { Interruption } from '@omoospace/core/disk';
import { Preparations } from '@omoospace/journal';
import { nameOf } from '../jobs/job';
import { recipeOf } from '../recipes';
import { type JobResult, resultOf, skippedAfter } from '../status/result';
import { assertRunnable, unvouchedError } from '../status/obstacles';
import type { BuildPlan, PlannedJob } from '../status/plan';
import type { JobStatus } from '../status/status';
import { Limiter } from './limiter';
import type { FrameRange, Locks } from './locks';
import { assumeJob, type JobContext, runJob } from './run-job';

export interface RunOptions {
  force?: boolean;
  assumeBuilt?: boolean;
  /** How many programs run at once. By default that is one, or one export for each core. */
  parallel?: number;
  frames?: FrameRange;
}

export interface BuildListener {
  /** A job has started, or has failed or been skipped. */
  onJob?(job: JobResult): void;
  /** A frame is made. `left` counts those of all jobs. */
  onFrame?(progress: {
    job: string;
    done: number;
    total: number;
    made: number;
    left: number;
  }): void;
  onNote?(note: string): void;
  /** How far the farm is. */
  onStatus?(text: string): void;
}

export interface RunContext extends Interruption {
  locks: Locks;
  listener: BuildListener;
}

/** How often the hashes are saved, so that a kill does not lose hours of them. */
const SAVE_MS = 30_000;

interface Ended {
  result: JobResult;
  /** Set if what follows it cannot be built. */
  blocks: boolean;
  /** Set if its files may have changed since the plan was made. */
  isTouched: boolean;
}

export async function runPlan(
  plan: BuildPlan,
  statuses: readonly JobStatus[],
  { locks, signal, look, listener }: RunContext,
  options: RunOptions,
): Promise<JobResult[]> {
  const { parallel, force = false, frames } = options;
  const capacity = parallel ?? availableParallelism();
  const jobs = new Limiter(capacity);
  const tasks = new Limiter(capacity);
  const preparations = new Preparations();
  const ends = new Map<PlannedJob, Promise<Ended>>();
  const tally = { made: 0, left: statuses.reduce((sum, { parts }) => sum + parts.length, 0) };
  let savedAt = Date.now();
  /** Until a program has run, a second look at a job would only find the same obstacle. */
  let isAsPlanned = true;
  const countOne = counterFor('Building jobs', statuses.filter(({ isStale }) => isStale).length);

  const build = async (status: JobStatus, weight: number): Promise<Ended> => {
    const { job } = status.planned;
    const progress = { job: nameOf(job), done: 0, total: 0 };
    let result = resultOf(job, 'current', status.assessment, { reasons: status.reasons });
    const more: Partial<JobResult> = {};
    tally.left -= status.parts.length;
    const context: JobContext = {
      ...{ hashes: plan.hashes, locks, preparations, signal, force, frames },
      inTurn: (task) => tasks.run(weight, task),
      onWait: (lock) =>
        listener.onNote?.(
          `Another build is running ${nameOf(job)}, so this one waits. If none is going, remove ${lock}.`,
        ),
      onStart(assessment, parts) {
        isAsPlanned = false;
        tally.left += parts.length;
        progress.total += parts.length;
        result = resultOf(job, 'built', assessment, { parts });
        listener.onJob?.(result);
        listener.onFrame?.({ ...progress, ...tally });
      },
      onDone() {
        progress.done++;
        listener.onFrame?.({ ...progress, made: ++tally.made, left: --tally.left });
      },
      onLog({ path, tail }, hasFailed) {
        if (!more.logTail) more.log = pathFrom(job.project.config.root, path);
        if (hasFailed) more.logTail = tail;
      },
      onTrashed: ({ path, size }) =>
        listener.onNote?.(`${nameOf(job)} moved ${count(size, 'file')} to ${path}.`),
    };
    const failed = (error: string, blocks: boolean): Ended => {
      const own: JobResult = { ...result, ...more, state: 'failed', error: error.trim() };
      if (!signal.aborted) listener.onJob?.(own);
      return { result: own, blocks, isTouched: true };
    };
    try {
      // A job that starts no program never yields, so Ctrl-C would go unheard.
      await look();
      if (isAsPlanned) assertNotBlocked(status);
      const { assessment, parts } = await (options.assumeBuilt ? assumeJob : runJob)(job, context);
      if (options.assumeBuilt) {
        const isAbsent = parts.length > 0 && !job.project.receipts.get(job.id);
        result = resultOf(job, isAbsent || parts[0] === 'all' ? 'stale' : 'assumed', assessment, {
          parts,
        });
        listener.onJob?.(result);
        return { result, blocks: false, isTouched: true };
      }
      const retouched = assessment.reasons.flatMap((reason) =>
        reason.kind === 'retouched' && !force && !frames
          ? job.project.folder.fullOf(reason.path)
          : [],
      );
      if (parts.length === 0)
        result = resultOf(job, 'current', assessment, { reasons: retouched[0] ? undefined : [] });
      if (retouched[0]) return failed(unvouchedError(assessment, retouched).message, false);
      return { result: { ...result, ...more }, blocks: false, isTouched: true };
    } catch (error) {
      if (!(error instanceof OmoospaceError)) throw error;
      return failed(error.message, true);
    } finally {
      tally.left -= progress.total - progress.done;
      if (status.isStale) countOne();
      if (Date.now() - savedAt > SAVE_MS) {
        plan.hashes.save();
        savedAt = Date.now();
      }
    }
  };

  const end = async (status: JobStatus): Promise<Ended> => {
    const { planned, isStale, assessment } = status;
    const { job, after, isAsked } = planned;
    const before = await Promise.all(after.flatMap((each) => ends.get(each) ?? []));
    const blocker = before.find(({ blocks }) => blocks)?.result;
    if (blocker) {
      const result = skippedAfter(resultOf(job, 'skipped', assessment, status), blocker);
      tally.left -= status.parts.length;
      if (!signal.aborted) listener.onJob?.(result);
      return { result, blocks: true, isTouched: false };
    }
    const isDue =
      isStale || assessment?.isReceiptBehind || before.some(({ isTouched }) => isTouched);
    if (!isDue || (options.assumeBuilt && !(isAsked && isStale)))
      return {
        result: resultOf(job, isStale ? 'stale' : 'current', assessment, status),
        blocks: false,
        isTouched: false,
      };
    const weight = parallel !== undefined || recipeOf(job).isLight ? 1 : capacity;
    return jobs.run(weight, () => build(status, weight));
  };

  for (const status of statuses) ends.set(status.planned, end(status));
  // After a bug the other jobs must still end before their locks are released.
  const settled = await Promise.allSettled(ends.values());
  signal.throwIfAborted();
  return settled.map((each) => {
    if (each.status === 'rejected') throw each.reason;
    return each.value.result;
  });
}

/** Passes a job that follows another, or that has a killed build's files to recover. */
function assertNotBlocked({ planned, assessment, error }: JobStatus): void {
  if (error && assessment?.progress.size === 0 && planned.after.length === 0)
    assertRunnable(assessment);
}

// Brings one job up to date, under its lock.
import { OmoospaceError } from '@omoospace/core/base';
import { cachingDisk, realDisk } from '@omoospace/core/disk';
import type { Preparations } from '@omoospace/journal';
import type { Job } from '../jobs/job';
import type { Hashes } from '../records/hashes';
import { recipeOf } from '../recipes';
import {
  assess,
  type Assessment,
  type AssessOptions,
  keysFor,
  partsIn,
  reassess,
} from '../status/assess';
import { changesSince, hashInputs, sortedRecordsOf } from '../status/input-records';
import type { Part } from '../status/made';
import {
  assertRunnable,
  filesInTheWay,
  obstacleOf,
  unvouchedAmong,
  unvouchedError,
} from '../status/obstacles';
import { describeReasons, type Reason } from '../status/reasons';
import { outputsOf, snapshotFor, withInputs } from '../status/survey';
import { assumeBuilt, writeReceipt } from './finish';
import type { FrameRange, Locks } from './locks';
import { Log, requireProgram } from '../programs/program';
import { Bin } from './replacing';
import { copyParts, runTask, type TaskContext } from './run-task';
import { recoverKilled } from './set-aside';
import { tasksOf } from './tasks';

export interface JobContext {
  hashes: Hashes;
  locks: Locks;
  preparations: Preparations;
  signal: AbortSignal;
  force: boolean;
  /** Makes only these frames. The receipt is written once other runs have made the rest. */
  frames?: FrameRange;
  /** Runs one task of the job when there is room for it. */
  inTurn(task: () => Promise<void>): Promise<void>;
  onWait(lock: string): void;
  /** The job is about to make these parts. */
  onStart(assessment: Assessment, parts: readonly Part[]): void;
  onDone(part: Part): void;
  onLog(log: Log, hasFailed: boolean): void;
  onTrashed(bin: Bin): void;
}

export interface JobOutcome {
  /** As it was found. */
  assessment: Assessment;
  /** The parts that were made, or with `assumeBuilt` those that are still to be made. */
  parts: readonly Part[];
}

async function surveyNow(job: Job, hashes: Hashes) {
  const snapshot = await snapshotFor(job.project, hashes, [job], cachingDisk(realDisk));
  return withInputs(await outputsOf(job, snapshot));
}

async function assessNow(job: Job, hashes: Hashes, options: AssessOptions) {
  return assess(await surveyNow(job, hashes), { ...options, reload: true });
}

function underLock(
  job: Job,
  context: JobContext,
  task: (bin: Bin, lockProgram: (pid: number) => void) => Promise<JobOutcome>,
) {
  const bin = new Bin(job.project);
  return context.locks
    .withJob(job, context.frames, context, (lockProgram) => task(bin, lockProgram))
    .finally(() => bin.size > 0 && context.onTrashed(bin));
}

export function assumeJob(job: Job, context: JobContext): Promise<JobOutcome> {
  return underLock(job, context, async (bin) => {
    const assessment = await assessNow(job, context.hashes, {});
    const { outputs } = assessment;
    if (!outputs || assessment.inputs.isPartial || obstacleOf(assessment))
      assertRunnable(assessment);
    return { assessment, parts: outputs ? await assumeBuilt({ ...assessment, outputs }, bin) : [] };
  });
}

export function runJob(job: Job, context: JobContext): Promise<JobOutcome> {
  return underLock(job, context, async (bin, lockProgram) => {
    const first = await runOnce(job, { ...context, bin, lockProgram });
    if (first.left.length === 0) return first;
    // The program has shown that the frames which were kept cannot be trusted.
    const second = await runOnce(job, { ...context, bin, lockProgram });
    if (second.left.length === 0) return { ...first, parts: [...first.parts, ...second.parts] };
    const why = describeReasons(second.left);
    throw new OmoospaceError('unwritable', `It is not complete: ${why}.`, 'Build again.');
  });
}

/** `left` says why the job is still not complete. */
async function runOnce(job: Job, context: JobContext & Pick<TaskContext, 'bin' | 'lockProgram'>) {
  const { hashes, force, frames, bin } = context;
  const isMine = (part: Part) =>
    !frames || part === 'all' || (part >= frames.first && part <= frames.last);
  let assessment = await assessNow(job, hashes, { force });
  const own = assessment.outputs ? partsIn(assessment.outputs).filter(isMine) : [];
  if (await recoverKilled(assessment, own, bin))
    assessment = await assessNow(job, hashes, { force });
  // Nothing says whether what a link that is not settled leads to has changed since a killed build.
  const isDoubted = assessment.inputs.doubts.length > 0;
  if (assessment.todo.length > 0 || isDoubted || obstacleOf(assessment)) assertRunnable(assessment);

  const recipe = recipeOf(job);
  const toRun = () =>
    isDoubted
      ? own
      : assessment.todo.filter((part) => isMine(part) && !assessment.copies.has(part));
  const executable = toRun().length > 0 ? requireProgram(recipe.programOf(job), job) : '';
  const keepsSome = assessment.done.size + assessment.copies.size > 0;
  const program = executable && keepsSome ? await recipe.versionOf?.(executable) : undefined;
  if (program) assessment = await reassess(assessment, { force, program });

  const parts = isDoubted ? own : assessment.todo.filter(isMine);
  if (parts.length > 0) {
    const unvouched = force
      ? []
      : await unvouchedAmong(assessment, filesInTheWay(assessment, parts));
    if (unvouched[0]) throw unvouchedError(assessment, unvouched);
    const keys = await keysFor(assessment);
    context.onStart(assessment, parts);
    const taskContext = { ...context, assessment, keys } as TaskContext;
    await copyParts(
      taskContext,
      parts.filter((part) => assessment.copies.has(part)),
    );
    await runTasks(taskContext, context, tasksOf(assessment, toRun()), executable);
  }
  const isDue = parts.length > 0 || assessment.isReceiptBehind;
  return {
    assessment,
    parts,
    left: isDue ? await finish(assessment, context, bin, parts.length > 0) : [],
  };
}

/** After a failure no more tasks start, and those under way are waited for. */
async function runTasks(
  taskContext: TaskContext,
  context: JobContext,
  tasks: readonly Part[][],
  executable: string,
) {
  const failures: unknown[] = [];
  const runOne = async (parts: readonly Part[]) => {
    if (failures.length > 0) return;
    const isOneOfMany = tasks.length > 1 || context.frames;
    const log = new Log(
      taskContext.assessment.job,
      isOneOfMany ? `${parts[0]}-${parts.at(-1)}` : undefined,
    );
    const before = failures.length;
    await runTask(taskContext, parts, executable, log).catch((error: unknown) =>
      failures.push(error),
    );
    log.close();
    context.onLog(log, before === 0 && failures.length === 1);
  };
  await Promise.all(tasks.map((parts) => context.inTurn(() => runOne(parts))));
  if (failures.length > 0) throw failures[0];
}

/** The receipt has the inputs as they were at the start, so one that has changed since leaves the job out of date. */
async function finish(
  before: Assessment,
  { hashes, frames }: JobContext,
  bin: Bin,
  hasRun: boolean,
): Promise<Reason[]> {
  const { job } = before;
  const after = hasRun ? await reassess(before, { reload: true }) : before;
  if (after.todo.length > 0) return frames ? [] : after.reasons;
  if (!hasRun) return writeReceipt(after, after.done.values(), bin).then(() => []);
  const { inputs, snapshot } = await surveyNow(job, hashes);
  const now = await hashInputs(inputs, snapshot, undefined, () => undefined);
  const records = sortedRecordsOf([
    ...[...before.hashed.values()].filter(({ isScratch }) => !isScratch),
    ...[...now].flatMap(([key, input]) =>
      input.isScratch && before.hashed.get(key)?.isScratch !== false ? input : [],
    ),
  ]);
  await writeReceipt(after, after.done.values(), bin, records);
  const changes = changesSince(records, now);
  if (changes.length === 0) return [];
  throw new OmoospaceError(
    'interrupted',
    `It is out of date again: ${describeReasons(changes)} during the job.`,
    'Build again.',
  );
}

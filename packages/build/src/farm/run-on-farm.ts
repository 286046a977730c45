// Has Slurm run the tasks of a build. Whether a job is done is judged from its files, and not from Slurm's word.
import fs from 'node:fs';
import { join } from 'node:path';
import { ignoringFsErrors } from '@omoospace/core/base';
import { type Job, nameOf } from '../jobs/job';
import { TAIL_LINES } from '../programs/program';
import { removeTaskLocksOf } from '../run/locks';
import { type RunContext, type RunOptions, runPlan } from '../run/run-plan';
import { refusalOf } from '../status/obstacles';
import type { BuildPlan, PlannedJob } from '../status/plan';
import { describeReasons } from '../status/reasons';
import { type JobResult, resultOf, skippedAfter } from '../status/result';
import type { JobStatus } from '../status/status';
import { FarmJobs, farmNameOf, logStartOf } from './farm-jobs';
import { farmOptionsOf } from './options';
import { logEndOf, Slurm } from './slurm';
import { taskCommandsOf } from './task-commands';

export interface Planned {
  plan: BuildPlan;
  statuses: JobStatus[];
}

/** A task that Slurm has ended, as at a time limit or with its node, gets its second try in the second round. */
const ROUNDS = 2;
/** After these, a task has had its two tries, or someone has stopped it. */
const GIVEN_UP = /^(FAILED|CANCELLED)$/;

export async function runOnFarm(
  replan: () => Promise<Planned>,
  context: RunContext,
  options: RunOptions,
) {
  const farm = new FarmJobs(new Slurm());
  let isCancelled = false;
  // After any other signal the jobs go on, and the next build finds them.
  const onCtrlC = () => (isCancelled = true);
  process.on('SIGINT', onCtrlC);
  try {
    return await new FarmBuild(farm, context, options).run(replan);
  } finally {
    if (isCancelled) await farm.cancel();
    process.off('SIGINT', onCtrlC);
  }
}

class FarmBuild {
  /** By their names on the farm, as they were when they were first submitted. */
  private readonly started = new Map<string, JobResult>();
  private readonly rounds = new Map<string, number>();

  constructor(
    private readonly farm: FarmJobs,
    private readonly context: RunContext,
    private readonly options: RunOptions,
  ) {}

  async run(replan: () => Promise<Planned>): Promise<Planned & { jobs: JobResult[] }> {
    const { locks, signal, listener } = this.context;
    for (;;) {
      const { plan, statuses } = await replan();
      for (const { config } of plan.projects) farmOptionsOf(config);
      const [project] = plan.projects;
      const onWait = () =>
        listener.onNote?.('Another build is submitting its jobs, so this one waits.');
      const busy =
        project && statuses.some(({ isStale }) => isStale)
          ? await locks.withJob({ project, id: '_farm' }, undefined, { signal, onWait }, () =>
              this.start(statuses),
            )
          : [];
      if (busy.length === 0) return { plan, statuses, jobs: await this.resultsOf(plan, statuses) };
      await this.farm.wait(signal, (text) => listener.onStatus?.(text));
      for (const job of busy) removeTaskLocksOf(job);
    }
  }

  /** Returns the jobs that are now on the farm. While an earlier build's are, nothing more is submitted. */
  private async start(statuses: readonly JobStatus[]): Promise<Job[]> {
    const stale = statuses.filter(({ isStale }) => isStale);
    const adopted = new Set(await this.farm.adopt(stale.map(({ planned }) => planned.job)));
    for (const status of stale.filter(({ planned }) => adopted.has(planned.job))) {
      this.context.listener.onNote?.(`${nameOf(status.planned.job)} is already on the farm.`);
      this.announce(status);
    }
    if (adopted.size > 0) return [...adopted];

    const due = new Map<PlannedJob, JobStatus>();
    const blocked = new Set<PlannedJob>();
    for (const status of stale) {
      const { planned } = status;
      const follows = planned.after.some((each) => due.has(each));
      if (this.isDone(status) && !follows) continue;
      const mayRun =
        !planned.after.some((each) => blocked.has(each)) && !(await this.failureOf(status));
      if (mayRun) due.set(planned, status);
      else blocked.add(planned);
    }
    for (const [planned, commands] of await taskCommandsOf([...due.values()], this.options)) {
      const { job, after } = planned;
      this.context.signal.throwIfAborted();
      removeTaskLocksOf(job);
      await this.farm.submit(
        job,
        commands,
        after.flatMap((each) => (due.has(each) ? each.job : [])),
      );
      this.rounds.set(farmNameOf(job), (this.rounds.get(farmNameOf(job)) ?? 0) + 1);
      this.announce(due.get(planned) as JobStatus);
    }
    return [...due.keys()].map(({ job }) => job);
  }

  private announce(status: JobStatus): void {
    const { job } = status.planned;
    if (this.started.has(farmNameOf(job))) return;
    const result = resultOf(job, 'built', status.assessment, status);
    this.started.set(farmNameOf(job), result);
    this.context.listener.onJob?.(result);
  }

  /** A job with a link that is not settled is never current, and nor is one that follows it. */
  private isDone({ planned, reasons, error }: JobStatus): boolean {
    const tasks = this.farm.tasksOf(planned.job);
    return (
      error === undefined &&
      tasks.length > 0 &&
      tasks.every(({ state }) => state === 'COMPLETED') &&
      reasons.every(({ kind }) => kind === 'unsettled' || kind === 'follows')
    );
  }

  /** Undefined while the job has a try left. */
  private async failureOf(status: JobStatus): Promise<Partial<JobResult> | undefined> {
    const { job, after } = status.planned;
    const tasks = this.farm.tasksOf(job).filter(({ state }) => state !== 'COMPLETED');
    const error = status.error ?? (this.options.force ? undefined : await refusalOf(status));
    if (error !== undefined) return { error };
    // Slurm cancels a job whose forerunner has failed, which is no try of its own.
    const wasDropped = after.some(
      (each) =>
        (this.rounds.get(farmNameOf(each.job)) ?? 0) > 0 &&
        !this.farm.tasksOf(each.job).every(({ state }) => state === 'COMPLETED'),
    );
    const given =
      tasks.find(({ state }) => state === 'FAILED') ??
      tasks.find(({ state }) => GIVEN_UP.test(state) && !wasDropped);
    if (!given && (this.rounds.get(farmNameOf(job)) ?? 0) < ROUNDS) return undefined;
    const task = given ?? tasks[0];
    if (!task)
      return { error: `Its tasks have run, but ${describeReasons(status.reasons)}. Build again.` };
    const log = logStartOf(job) + logEndOf(task.array, task.index);
    const text = ignoringFsErrors(() =>
      fs.readFileSync(join(job.project.config.root, log), 'utf8'),
    );
    const logTail = text?.trim().split('\n').slice(-TAIL_LINES);
    const isUnreached = text === undefined && task.state === 'FAILED';
    const hint = isUnreached
      ? ` It wrote no log. Can each node write to ${job.project.config.root}?`
      : '';
    return {
      error: `Slurm's task ${task.array}_${task.index} ended as ${task.state}.${hint}`,
      log,
      logTail,
    };
  }

  private async resultsOf(plan: BuildPlan, statuses: readonly JobStatus[]): Promise<JobResult[]> {
    // These need no program, but their receipts may have to follow a save that changed nothing.
    const current = statuses.filter(({ isStale }) => !isStale);
    const refreshed = await runPlan(plan, current, this.context, this.options);
    const results = new Map(
      current.map(({ planned }, at) => [planned, refreshed[at] as JobResult]),
    );
    for (const status of statuses) {
      const { planned, assessment } = status;
      const started = this.started.get(farmNameOf(planned.job));
      const blocker = planned.after
        .map((each) => results.get(each))
        .find((each) => each?.error !== undefined);
      let result = results.get(planned);
      if (result?.state === 'current' || (!result && !blocker && this.isDone(status)))
        result = started ?? result;
      if (!result) {
        const own = resultOf(planned.job, 'failed', assessment, status);
        result = blocker
          ? skippedAfter(own, blocker)
          : { ...own, ...(await this.failureOf(status)) };
        this.context.listener.onJob?.(result);
      }
      results.set(planned, result);
    }
    return statuses.map(({ planned }) => results.get(planned) as JobResult);
  }
}

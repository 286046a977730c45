import { count, counted, type ProgressOptions } from '@omoospace/core/base';
import {
  assertFinished,
  type Interruption,
  unfinishedSince,
  withInterruption,
} from '@omoospace/core/disk';
import { writesToDist } from '@omoospace/core/profile';
import { isCloneInCi } from '@omoospace/graph';
import { waitForRunningChange } from '@omoospace/journal';
import type { Planned } from './farm/run-on-farm';
import { taskCommandsOf } from './farm/task-commands';
import { type BuildResult, type JobResult, resultOf, summaryOf } from './status/result';
import { leftBehindNotesOf, trashOrphansInDist } from './run/former-outputs';
import { Locks, taskLabelOf } from './run/locks';
import { type BuildListener, type RunContext, type RunOptions, runPlan } from './run/run-plan';
import { refusalOf } from './status/obstacles';
import { type BuildPlan, planBuild, type Selection } from './status/plan';
import { absentNoteOf, saveCaches, statusOf } from './status/status';

export interface BuildRequest extends Selection, RunOptions, ProgressOptions {
  /** Says what would run. */
  dryRun?: boolean;
  /** Fails if a job is out of date. */
  check?: boolean;
  /** With `check`, forgives absent files that git ignores. The default is true in a clone in CI. */
  allowIgnored?: boolean;
  /** Has that scheduler run the jobs. */
  farm?: 'slurm';
}

const MAX_PLANS = 5;

/** `roots` are those of one or more omoospaces. */
export async function build(
  roots: readonly string[],
  request: BuildRequest = {},
  listener: BuildListener = {},
): Promise<BuildResult> {
  if (request.check || request.dryRun) return look(roots, request);
  const locks = new Locks(request.job && taskLabelOf(request.job, request.frames));
  const replan = () => planUnderLocks(roots, request, locks);
  try {
    const { plan, statuses, jobs } = await (request.farm ? onFarm : here)(
      replan,
      { locks, listener },
      request,
    );
    statuses.forEach(({ planned: { job } }, at) => {
      const receipt = writesToDist(job.step) && job.project.receipts.get(job.id);
      if (typeof receipt === 'object')
        Object.assign(jobs[at] as JobResult, { files: receipt.outputs.map(({ path }) => path) });
    });
    const summary = summaryOf(jobs);
    return {
      jobs,
      notes: [
        ...plan.notes,
        ...(await trashOrphansInDist(plan)),
        ...leftBehindNotesOf(statuses),
        ...doubtNotesOf(jobs),
      ],
      summary,
      passed: summary.failed + summary.skipped === 0,
    };
  } finally {
    locks.releaseAll();
  }
}

type Runner = (
  replan: () => Promise<Planned>,
  context: Omit<RunContext, keyof Interruption>,
  options: RunOptions,
) => Promise<Planned & { jobs: JobResult[] }>;

const here: Runner = async (replan, context, options) => {
  const { plan, statuses } = await replan();
  const run = withInterruption((interruption) =>
    runPlan(plan, statuses, { ...context, ...interruption }, options),
  );
  return { plan, statuses, jobs: await run.finally(() => saveCaches(plan)) };
};

const onFarm: Runner = async (replan, context, options) => {
  const { runOnFarm } = await import('./farm/run-on-farm.js');
  // The nodes need not hash what was hashed here.
  const saving = () => replan().then((planned) => (saveCaches(planned.plan), planned));
  return withInterruption((interruption) =>
    runOnFarm(saving, { ...context, ...interruption }, options),
  );
};

const doubtNotesOf = (jobs: readonly JobResult[]) =>
  jobs.flatMap(({ state, step, route, reasons }) => {
    const [doubt, ...more] =
      state === 'built' || state === 'assumed'
        ? reasons.filter(({ kind }) => kind === 'unsettled')
        : [];
    const others = more.length > 0 ? ` So it is with ${count(more.length, 'more link')}.` : '';
    return doubt ? `${step} ${route} will never count as current: ${doubt.message}.${others}` : [];
  });

/** The omoospaces whose files a plan reads or writes. */
function configsOf({ jobs, projects }: BuildPlan) {
  const configs = new Map(projects.map(({ config }) => [config.root, config]));
  for (const { job, inputs, outputs } of jobs) {
    const { workspace, folder } = job.project;
    if (workspace.projects.length === 1) continue;
    for (const full of [
      ...inputs.files.keys(),
      ...(outputs?.targets.map(({ path }) => path) ?? []),
    ]) {
      const config = workspace.omoospaceAt(folder, full)?.config;
      if (config && !configs.has(config.root)) configs.set(config.root, config);
    }
  }
  return [...configs.values()];
}

/** Only a plan can tell which omoospaces to lock, so it is made again if one of them has changed meanwhile. */
async function planUnderLocks(roots: readonly string[], request: BuildRequest, locks: Locks) {
  for (let plans = 1; ; plans++) {
    for (const root of roots) await waitForRunningChange(root);
    const plan = await planBuild(roots, request, request);
    const statuses = await statusOf(plan, request);
    const hasWork = statuses.some(
      ({ isStale, assessment }) => isStale || assessment?.isReceiptBehind,
    );
    const configs = configsOf(plan);
    if (hasWork) for (const { root } of configs) locks.keepMovesOutOf(root);
    const changed = configs.filter(({ root, change }) => unfinishedSince(root, change));
    if (changed.length === 0) return { plan, statuses };
    saveCaches(plan);
    if (plans === MAX_PLANS) assertFinished('running');
    for (const { root } of changed) await waitForRunningChange(root);
  }
}

async function look(roots: readonly string[], request: BuildRequest): Promise<BuildResult> {
  const { check = false, force } = request;
  const plan = await planBuild(roots, request, request);
  const [first] = plan.projects;
  const allowIgnored = check && (request.allowIgnored ?? (first && isCloneInCi(first.folder)));
  const statuses = await statusOf(plan, { allowIgnored, force });
  const jobs: JobResult[] = [];
  for (const status of counted('Listing jobs', statuses)) {
    const { planned, assessment, isStale } = status;
    const error = status.error ?? (check || force ? undefined : await refusalOf(status));
    jobs.push({
      ...resultOf(planned.job, isStale ? 'stale' : 'current', assessment, status),
      error,
    });
  }
  const tasks = check ? undefined : [...(await taskCommandsOf(statuses, request)).values()].flat();
  saveCaches(plan);
  for (const { root, change } of configsOf(plan)) assertFinished(unfinishedSince(root, change));
  const summary = summaryOf(jobs);
  return {
    jobs,
    tasks,
    notes: [...plan.notes, ...absentNoteOf(statuses)],
    summary,
    passed: check ? summary.stale === 0 : jobs.every(({ error }) => error === undefined),
  };
}

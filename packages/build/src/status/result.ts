// What a build says, as data.
import type { Job } from '../jobs/job';
import { routeTextOf } from '../jobs/tokens';
import type { Assessment } from './assess';
import type { Part } from './made';
import { describeReason, describeReasons, type Reason } from './reasons';

/** `stale` is for `--check` and `--dry-run`. `skipped` follows a job that has failed. */
export type JobState = 'current' | 'stale' | 'built' | 'assumed' | 'failed' | 'skipped';

export interface JobResult {
  /** The omoospace's name. */
  project: string;
  id: string;
  step: string;
  route: string;
  scene: string;
  state: JobState;
  /** Where it writes, from its omoospace. */
  outputs: string[];
  /** For a job under `{dist}`, the files that its receipt lists. */
  files?: string[];
  /** The frames that it makes or would make, where each is made by itself. */
  frames?: number[];
  /** Those of `frames` that are copied from an earlier version. */
  copied?: number;
  /** The first of `reasons`, with a count of the others. */
  why?: string;
  reasons: { kind: Reason['kind']; path?: string; through?: string; message: string }[];
  /** Why all of its frames are made, where it has keyframes. */
  caveat?: string;
  /** Why it has failed, or would. */
  error?: string;
  log?: string;
  /** The last lines of the log of a job that has failed. */
  logTail?: string[];
}

/** One command that a farm or a CI matrix can run. */
export interface TaskResult {
  id: string;
  /** The `id` of its job, after the omoospace's name and a colon. */
  job: string;
  command: string[];
  cwd: string;
  /** The `id` of each task that must have ended first. */
  after: string[];
}

export interface BuildResult {
  jobs: JobResult[];
  /** Only in a dry run. */
  tasks?: TaskResult[];
  notes: string[];
  summary: Record<JobState, number>;
  passed: boolean;
}

const DISTRUSTED =
  'Blender has found a driver that fails, a dependency cycle, or animated nodes of an older version';

export function resultOf(
  job: Job,
  state: JobState,
  assessment?: Assessment,
  {
    reasons = assessment?.reasons ?? [],
    parts = [],
  }: { reasons?: readonly Reason[]; parts?: readonly Part[] } = {},
): JobResult {
  const { project, id, step, scene } = job;
  const { outputs, copies, keys, done, receipt } = assessment ?? {};
  const copied = parts.filter((part) => copies?.has(part)).length;
  const isRedone =
    parts.length > 1 && done?.size === 0 && reasons.some(({ kind }) => kind === 'changed');
  return {
    ...{ project: project.name, id, step: step.name, route: routeTextOf(job), scene, state },
    outputs: outputs?.targets.map(({ path }) => project.pathOf(path)) ?? [],
    frames: parts.length > 0 && parts[0] !== 'all' ? (parts as number[]) : undefined,
    copied: copied || undefined,
    why: describeReasons(reasons) || undefined,
    reasons: reasons.map((reason) => ({
      kind: reason.kind,
      ...('through' in reason && { through: reason.through }),
      ...('path' in reason && { path: reason.path }),
      message: describeReason(reason),
    })),
    caveat: isRedone
      ? (keys?.caveat ?? (keys?.of && !receipt?.outputs[0]?.key ? DISTRUSTED : undefined))
      : undefined,
  };
}

export const skippedAfter = (result: JobResult, { step, route }: JobResult): JobResult => ({
  ...result,
  state: 'skipped',
  error: `It loads what ${step} ${route} makes, which was not built.`,
});

export function summaryOf(jobs: readonly JobResult[]): BuildResult['summary'] {
  const summary = { current: 0, stale: 0, built: 0, assumed: 0, failed: 0, skipped: 0 };
  for (const { state } of jobs) summary[state]++;
  return summary;
}

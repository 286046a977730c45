// Which jobs of a plan are out of date. It runs no program, and writes only caches.
import { count, counted, OmoospaceError } from '@omoospace/core/base';
import { nameOf } from '../jobs/job';
import { isInDist } from '../jobs/outputs';
import { type Assessment, partsIn } from './assess';
import type { AbsentHash } from './input-records';
import { assessQuickly } from './known-current';
import type { Part } from './made';
import { obstacleOf } from './obstacles';
import type { BuildPlan, PlannedJob } from './plan';
import type { Reason } from './reasons';

export interface JobStatus {
  planned: PlannedJob;
  /** Unset with an `error`. */
  assessment?: Assessment;
  /** Its own, and then the jobs before it that are out of date. */
  reasons: Reason[];
  /** What it would make. After another job, that may be any part. */
  parts: Part[];
  /** Why it cannot be built as things are. */
  error?: string;
  isStale: boolean;
}

export interface StatusOptions {
  /** Takes absent files that git ignores on trust. */
  allowIgnored?: boolean;
  force?: boolean;
}

export async function statusOf(plan: BuildPlan, { allowIgnored, force }: StatusOptions = {}) {
  const statuses = new Map<PlannedJob, JobStatus>();
  for (const planned of counted('Checking jobs', plan.jobs)) {
    const before = planned.after.filter((each) => mayChange(statuses.get(each)));
    const follows = before.map(({ job }): Reason => ({ kind: 'follows', job: nameOf(job) }));
    try {
      const absentHash = allowIgnored ? absentHashFor(planned, plan) : undefined;
      const assessment = await assessQuickly(planned, { absentHash, force });
      const { outputs, inputs, todo } = assessment;
      const error = obstacleOf(assessment, { allowIgnored, awaitsInputs: before.length > 0 });
      const reasons = [...assessment.reasons, ...follows];
      const mayBeAll = outputs && before.length + inputs.doubts.length > 0;
      const parts = mayBeAll ? partsIn(outputs) : todo;
      const isStale = reasons.length > 0 || error !== undefined;
      statuses.set(planned, { planned, assessment, reasons, parts, error, isStale });
    } catch (error) {
      if (!(error instanceof OmoospaceError)) throw error;
      statuses.set(planned, {
        planned,
        reasons: follows,
        parts: [],
        error: error.message,
        isStale: true,
      });
    }
  }
  return [...statuses.values()];
}

/** A retouched frame is left alone, so what follows it need not wait. */
export const mayChange = (status?: JobStatus) =>
  status?.isStale === true &&
  (status.error !== undefined ||
    status.parts.length > 0 ||
    !status.reasons.every(({ kind }) => kind === 'retouched'));

/** An absent file is what its own job's receipt says, which may be newer than that of the job that loads it. */
function absentHashFor({ job, snapshot }: PlannedJob, plan: BuildPlan): AbsentHash {
  return (full, recorded) => {
    const [writer] = plan.writersOf(full);
    const isIgnored =
      (writer && isInDist(writer, full)) ||
      snapshot.isIgnored({ target: job.project.pathOf(full) });
    if (!isIgnored) return undefined;
    if (!writer || writer === job) return recorded;
    const { project, id } = writer;
    return project.receipts.listing(project.pathOf(full)).find((each) => each.id === id)?.output
      .sha256;
  };
}

export function absentNoteOf(statuses: readonly JobStatus[]): string[] {
  const absent = statuses.reduce((sum, { assessment }) => sum + (assessment?.absent ?? 0), 0);
  return absent > 0
    ? [
        `Receipts were trusted for ${count(absent, 'use')} of files that git ignores, which are not here.`,
      ]
    : [];
}

export function saveCaches({ hashes, projects }: BuildPlan): void {
  hashes.save();
  for (const { index, currentJobs } of projects) {
    index.save();
    currentJobs.save();
  }
}

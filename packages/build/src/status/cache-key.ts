// The key by which Nx caches a step under `{dist}`, and the targets that depend on a build.
import { randomUUID } from 'node:crypto';
import { isInDist } from '../jobs/outputs';
import { sha256Of } from '../records/hashes';
import { wholeKeyOf } from './assess';
import { planBuild } from './plan';
import { type JobStatus, mayChange, saveCaches, statusOf } from './status';

export interface KeyRequest {
  step?: string;
  /** For a cached target that runs all steps. Replaying it is right only if there is nothing to do. */
  mustBeCurrent?: boolean;
}

/** Starts a key that never comes again. */
export const UNREPEATED = 'unrepeated-';

/** It is the same in every clone, since it comes from the content of the jobs' inputs. */
export async function buildKeyOf(
  root: string,
  { step, mustBeCurrent }: KeyRequest,
): Promise<string> {
  const plan = await planBuild([root], { steps: step === undefined ? [] : [step] });
  const statuses = await statusOf(plan);
  saveCaches(plan);
  // What a job before it will make is not known yet.
  const isUnknown = (status: JobStatus) =>
    !status.assessment ||
    status.error !== undefined ||
    status.planned.inputs.doubts.length > 0 ||
    (mustBeCurrent ? status.isStale : !status.planned.isAsked && mayChange(status));
  if (statuses.some(isUnknown)) return UNREPEATED + randomUUID();
  const lines = statuses.flatMap(({ planned: { job, isAsked }, assessment }) => {
    if (!isAsked || !assessment) return [];
    const made = [...assessment.done.values()].flatMap(({ outputs }) => outputs);
    const restored = made.filter(
      ({ path }) => mustBeCurrent && isInDist(job, job.project.folder.fullOf(path)),
    );
    return [
      job.id,
      job.route.join('_'),
      wholeKeyOf(assessment.step, assessment.hashed),
      ...restored.map(({ sha256 }) => sha256),
    ];
  });
  return sha256Of(lines.join('\n'));
}

// The quick way to find that a job is still current.
import { writesToDist } from '@omoospace/core/profile';
import { areComplete } from '../jobs/inputs';
import type { Survey } from '../jobs/survey';
import { stepRecordOf } from '../jobs/tokens';
import { sha256Of } from '../records/hashes';
import { readProgress } from '../records/progress';
import { assess, type Assessment, type AssessOptions, wholeKeyOf } from './assess';
import { hashInputs } from './input-records';
import { voucherIn } from './made';

/** As `assess`, but a job that is known to be current gets neither its `receipt` nor `done`. */
export async function assessQuickly(survey: Survey, options: AssessOptions): Promise<Assessment> {
  const { job, snapshot, inputs, outputs } = survey;
  const { project, id } = job;
  // Nx's cache key needs the outputs under {dist}.
  if (!outputs || !areComplete(inputs) || writesToDist(job.step)) return assess(survey, options);

  const step = stepRecordOf(job, outputs.range);
  const hashed = await hashInputs(inputs, snapshot, undefined, () => undefined);
  const places = [
    project.top,
    outputs.range,
    outputs.isByFrame,
    outputs.targets.map(({ path, base }) => [path, base]),
  ];
  const key = sha256Of(wholeKeyOf(step, hashed) + JSON.stringify(places));
  const progress = readProgress(project.top, id);
  if (progress.size === 0 && (await project.currentJobs.has(id, key)))
    return {
      ...{ ...survey, step, hashed, progress, vouch: voucherIn(job, undefined, []) },
      ...{
        reasons: [],
        done: new Map(),
        todo: [],
        copies: new Map(),
        absent: 0,
        isReceiptBehind: false,
      },
    };

  const assessment = await assess(survey, options);
  const { reasons, isReceiptBehind, receipt } = assessment;
  if (receipt && reasons.length === 0 && !isReceiptBehind) {
    const paths = receipt.outputs.map(({ path }) => project.folder.fullOf(path));
    project.currentJobs.add(id, key, [
      [project.receipts.pathOf(id), project.receipts.stamps.get(id)],
      ...paths.map((path): [string, ReturnType<typeof snapshot.at>] => [path, snapshot.at(path)]),
    ]);
  }
  return assessment;
}

import { formatNumber, limit, OmoospaceError } from '@omoospace/core/base';
import { SceneReadError } from '@omoospace/formats';
import { inputsOfJob, namedBy } from '../jobs/inputs';
import type { Job } from '../jobs/job';
import type { JobScene } from '../jobs/outputs';
import type { BuildProject } from '../jobs/project';
import { Snapshot } from '../jobs/snapshot';
import type { Hashes } from '../records/hashes';
import { recipeOf } from '../recipes';
import type { Survey } from '../jobs/survey';

/** Reads the scenes of some jobs of one omoospace, and the scenes that their steps name. */
export function snapshotFor(
  project: BuildProject,
  hashes: Hashes,
  jobs: readonly Job[],
  disk = project.config.disk,
) {
  const named = (job: Job) =>
    namedBy(job, disk).flatMap(({ files }) => files.map((file) => project.pathOf(file)));
  return Snapshot.take(
    project,
    hashes,
    jobs.flatMap((job) => [job.scene, ...named(job)]),
  );
}

/** What a job writes. The rest of a survey costs more, and is needed only for the jobs that are asked for. */
export async function outputsOf(job: Job, snapshot: Snapshot): Promise<Omit<Survey, 'inputs'>> {
  try {
    const rendering = await snapshot.renderingOf(job.scene);
    if (!rendering) return { job, snapshot };
    const range = rendering.frames ?? (job.shotFrames && { ...job.shotFrames, step: 1 });
    const scene: JobScene = { job, snapshot, rendering, range };
    const outputs = recipeOf(job).outputsOf(scene);
    if (outputs.isByFrame) assertRange(scene);
    return { job, snapshot, rendering, outputs };
  } catch (error) {
    if (error instanceof OmoospaceError) return { job, snapshot, problem: error };
    if (!(error instanceof SceneReadError)) throw error;
    const problem = new OmoospaceError('unreadable', `${job.scene} cannot be read:`, error.message);
    return { job, snapshot, problem };
  }
}

function assertRange({ job, range }: JobScene): void {
  const { value, variable } = limit('buildFrames');
  if (!range || range.last < range.first)
    throw new OmoospaceError(
      'invalid-option',
      `${job.scene} ends before it starts.`,
      'Mend its range of frames.',
    );
  if ((range.last - range.first) / range.step >= value)
    throw new OmoospaceError(
      'limit',
      `${job.scene} has over ${formatNumber(value)} frames.`,
      `Shorten it, or raise ${variable}.`,
    );
}

export function withInputs(known: Omit<Survey, 'inputs'>): Survey {
  const { job, snapshot, outputs, rendering } = known;
  const proxies = new Set(job.step.recipe && rendering?.proxies?.map(([proxy]) => proxy));
  return {
    ...known,
    inputs: inputsOfJob(job, snapshot, outputs, ({ stored }) => proxies.has(stored.path)),
  };
}

// Files that a build once made, and that no job writes now.
import { isWithin } from '@omoospace/core/base';
import { writesToDist } from '@omoospace/core/profile';
import { nameOf } from '../jobs/job';
import { hasContent } from '../records/hashes';
import type { BuildPlan } from '../status/plan';
import type { JobStatus } from '../status/status';
import { Bin } from './replacing';

/** The export of a scene that is gone would be shipped, and cached, with the others of its step. */
export async function trashOrphansInDist({ jobs, hashes, isJob }: BuildPlan): Promise<string[]> {
  const notes: string[] = [];
  const steps = new Map(
    jobs.flatMap(({ job, isAsked }) =>
      isAsked && writesToDist(job.step) ? [[job.step, job.project]] : [],
    ),
  );
  for (const [step, project] of steps)
    for (const [id, receipt] of project.receipts.all()) {
      if (receipt.step.name !== step.name || isJob(project, id)) continue;
      const bin = new Bin(project);
      for (const { path, sha256 } of receipt.outputs) {
        const full = project.folder.fullOf(path);
        const isOrphan =
          isWithin(full, project.dist) && project.receipts.listing(path).length === 1;
        if (isOrphan && hasContent(await hashes.of(full), sha256)) await bin.take(full);
      }
      project.receipts.remove(id);
      if (bin.size > 0)
        notes.push(
          `The step ${step.name} no longer builds ${receipt.scene}, so its output was moved to ${bin.path}.`,
        );
    }
  return notes;
}

/** For each job that goes on loading a file which the build has left behind, as after a new version or range. */
export function leftBehindNotesOf(statuses: readonly JobStatus[]): string[] {
  const left = new Map<string, string>();
  for (const { planned, assessment, isStale } of statuses) {
    const { project, id } = planned.job;
    const now = isStale && assessment?.receipt ? project.receipts.get(id) : undefined;
    if (typeof now !== 'object') continue;
    const kept = new Set(now.outputs.map(({ path }) => path));
    for (const { path } of assessment?.receipt?.outputs ?? [])
      if (!kept.has(path)) left.set(project.folder.fullOf(path), nameOf(planned.job));
  }
  return (left.size > 0 ? statuses : []).flatMap(({ planned: { job, inputs } }) => {
    const full = [...inputs.files.keys()].find((each) => left.has(each));
    return full === undefined
      ? []
      : `${job.scene} still loads ${job.project.pathOf(full)}, which ${left.get(full)} no longer writes.`;
  });
}

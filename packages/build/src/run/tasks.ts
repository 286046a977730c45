import { recipeOf } from '../recipes';
import type { Assessment } from '../status/assess';
import type { Part } from '../status/made';

/** The parts for each run of the program. A simulation would start over in each, so it has one. */
export function tasksOf(
  { job, outputs, keys }: Pick<Assessment, 'job' | 'outputs' | 'keys'>,
  parts: readonly Part[],
  usualChunk = Infinity,
): Part[][] {
  const chunk = keys?.isSequential ? Infinity : (job.step.chunk ?? usualChunk);
  const { needsRanges } = recipeOf(job);
  const step = outputs?.range?.step ?? 1;
  const tasks: Part[][] = [];
  for (const part of parts) {
    const task = tasks.at(-1);
    const isNext = !needsRanges || Number(task?.at(-1)) + step === part;
    if (task && task.length < chunk && isNext) task.push(part);
    else tasks.push([part]);
  }
  return tasks;
}

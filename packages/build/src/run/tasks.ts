import { recipeOf } from '../recipes';
import type { Survey } from '../recipes/recipe';
import type { Part } from '../status/made';

/** The parts for each run of the program. */
export function tasksOf(
  { job, outputs }: Survey,
  parts: readonly Part[],
  chunk = job.step.chunk ?? Infinity,
): Part[][] {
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

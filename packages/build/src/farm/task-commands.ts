// The commands that make up a build, for any scheduler whose machines share the disk.
import { resolve } from 'node:path';
import { tasksOf } from '../run/tasks';
import { keysFor } from '../status/assess';
import type { PlannedJob } from '../status/plan';
import type { TaskResult } from '../status/result';
import type { JobStatus } from '../status/status';

/** A job whose step has no `chunk` is split into at most this many tasks. */
const USUAL_TASKS = 20;

/** Each task decides for itself what is left of its frames. */
export async function taskCommandsOf(
  statuses: readonly JobStatus[],
  { force }: { force?: boolean },
) {
  const command = [process.execPath, resolve(__dirname, '../../cli/main.js'), 'build'];
  const tasks = new Map<PlannedJob, TaskResult[]>();
  for (const { planned, parts, isStale, assessment } of statuses) {
    if (!isStale) continue;
    const { project, id } = planned.job;
    const after = planned.after.flatMap((each) => tasks.get(each)?.map((task) => task.id) ?? []);
    const job = `${project.name}:${id}`;
    const keys = assessment && parts.length > 1 ? await keysFor(assessment) : undefined;
    const chunks = tasksOf(
      { ...planned, keys },
      parts.length > 0 ? parts : ['all'],
      Math.ceil(parts.length / USUAL_TASKS) || 1,
    );
    const own = chunks.map((chunk): TaskResult => {
      const frames = chunks.length > 1 ? `${chunk[0]}-${chunk.at(-1)}` : undefined;
      const flags = [
        `--job=${id}`,
        ...(frames ? [`--frames=${frames}`] : []),
        ...(force ? ['--force'] : []),
      ];
      return {
        id: frames ? `${job}:${frames}` : job,
        job,
        command: [...command, ...flags],
        cwd: project.config.root,
        after,
      };
    });
    tasks.set(planned, own);
  }
  return tasks;
}

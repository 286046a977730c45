// The commands that make up a build, for any scheduler whose machines share the disk.
import { tasksOf } from '../run/tasks';
import type { TaskResult } from '../status/result';
import type { PlannedJob } from '../status/plan';
import type { JobStatus } from '../status/status';

/** `command` starts the `omoospace` command. Each task decides for itself what is left of its frames. */
export function taskCommandsOf(
  statuses: readonly JobStatus[],
  command: readonly string[],
  { force }: { force?: boolean },
): TaskResult[] {
  const idsOf = new Map<PlannedJob, string[]>();
  return statuses.flatMap(({ planned, parts, isStale }) => {
    const { project, id } = planned.job;
    const after = [...new Set(planned.after.flatMap((each) => idsOf.get(each) ?? []))];
    const job = `${project.name}:${id}`;
    const chunks = isStale ? tasksOf(planned, parts.length > 0 ? parts : ['all']) : [];
    const tasks = chunks.map((own): TaskResult => {
      const frames = chunks.length > 1 ? `${own[0]}-${own.at(-1)}` : undefined;
      const flags = [
        `--job=${id}`,
        ...(frames ? [`--frames=${frames}`] : []),
        ...(force ? ['--force'] : []),
      ];
      return {
        id: frames ? `${job}:${frames}` : job,
        job,
        command: [...command, 'build', ...flags],
        cwd: project.config.root,
        after,
      };
    });
    idsOf.set(
      planned,
      tasks.map((task) => task.id),
    );
    return tasks;
  });
}

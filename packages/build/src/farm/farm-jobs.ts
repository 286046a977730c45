// The jobs of a build that are on the farm, and how their tasks have ended.
import { setTimeout } from 'node:timers/promises';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { cached, count, groupBy, OmoospaceError } from '@omoospace/core/base';
import { makeFolders, makeIgnoredFolder } from '@omoospace/core/disk';
import type { Job } from '../jobs/job';
import { LOGS } from '../programs/program';
import { sha256Of } from '../records/hashes';
import type { TaskResult } from '../status/result';
import { farmOptionsOf } from './options';
import { hasEnded, type Slurm, type SlurmTask } from './slurm';

/** Each question costs the whole cluster's controller some time, so they get rarer. */
const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 15_000;
/** How long the controller may be silent, as while it restarts. */
const PATIENCE_MS = 600_000;
/** The state of a task that ended while we were not looking. */
const FORGOTTEN = 'FORGOTTEN';

/** The same from every machine that mounts the share at one path. */
export const farmNameOf = ({ project, id }: Job) =>
  `omoospace-${id.replace(/-\w+$/, '').replace(/[^\w-]+/g, '-')}-${sha256Of(`${fs.realpathSync(project.config.root)}\n${id}`).slice(0, 10)}`;

export const logStartOf = ({ id }: Job) => `${LOGS}/${id}.slurm-`;

const keyOf = ({ array, index }: SlurmTask) => `${array}_${index}`;

export class FarmJobs {
  /** For each job's name, the tasks of its last submission. */
  private readonly tasks = new Map<string, SlurmTask[]>();

  constructor(private readonly slurm: Slurm) {}

  tasksOf(job: Job): readonly SlurmTask[] {
    return this.tasks.get(farmNameOf(job)) ?? [];
  }

  /** Follows the tasks that an earlier build has left on the farm. Returns their jobs. */
  async adopt(jobs: readonly Job[]): Promise<Job[]> {
    const found = await this.slurm.tasksNamed(jobs.map(farmNameOf));
    const live = new Set(found.flatMap((task) => (hasEnded(task) ? [] : task.array)));
    const byName = groupBy(
      found.filter(({ array }) => live.has(array)),
      ({ name }) => name,
    );
    for (const [name, tasks] of byName) this.tasks.set(name, tasks);
    return jobs.filter((job) => byName.has(farmNameOf(job)));
  }

  /** `after` are the jobs that were just submitted, and that it follows. */
  async submit(job: Job, commands: readonly TaskResult[], after: readonly Job[]): Promise<void> {
    const { config } = job.project;
    const name = farmNameOf(job);
    const tasks: SlurmTask[] = [];
    makeIgnoredFolder(join(config.root, LOGS));
    const logStart = join(config.root, logStartOf(job));
    makeFolders(dirname(logStart));
    this.tasks.set(name, tasks);
    const arrays = this.slurm.submit({
      ...{ name, cwd: config.root, logStart, options: farmOptionsOf(config) },
      commands: commands.map(({ command }) => command),
      after: [...new Set(after.flatMap((each) => this.tasksOf(each).map(({ array }) => array)))],
    });
    for await (const { array, size } of arrays)
      for (let index = 0; index < size; index++)
        tasks.push({ name, array, index, state: 'PENDING' });
  }

  /** Resolves once every task has ended. */
  async wait(signal: AbortSignal, onStatus: (text: string) => void): Promise<void> {
    const all = [...this.tasks.values()].flat();
    const isLive = (task: SlurmTask) => !hasEnded(task) && task.state !== FORGOTTEN;
    const startedAt = Date.now();
    for (
      let answeredAt = startedAt, live = all.filter(isLive);
      live.length > 0;
      live = live.filter(isLive)
    ) {
      const running = live.filter(({ state }) => state === 'RUNNING').length;
      const done = all.length - live.length;
      onStatus(`Slurm: ${done} of ${count(all.length, 'task')} done, ${running} running`);
      const waitMs = Math.min(FIRST_WAIT_MS + (Date.now() - startedAt) / 20, LONGEST_WAIT_MS);
      await setTimeout(waitMs, undefined, { signal }).catch(() => signal.throwIfAborted());
      try {
        const now = await this.slurm.tasksNamed([...new Set(live.map(({ name }) => name))]);
        const states = new Map<string, string>();
        for (const task of now) cached(states, keyOf(task), () => task.state);
        for (const task of live) task.state = states.get(keyOf(task)) ?? FORGOTTEN;
        answeredAt = Date.now();
      } catch (error) {
        if (!(error instanceof OmoospaceError) || Date.now() - answeredAt > PATIENCE_MS)
          throw error;
      }
    }
  }

  /** It asks by name, since an sbatch that was interrupted may have submitted all the same. */
  async cancel(): Promise<void> {
    const live = (await this.slurm.tasksNamed([...this.tasks.keys()])).filter(
      (task) => !hasEnded(task),
    );
    await this.slurm.cancel([...new Set(live.map(({ array }) => array))]);
  }
}

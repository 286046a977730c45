// Slurm's own commands. Slurm is the only record of what was submitted: each job is found by its name.
import { execFile } from 'node:child_process';
import { OmoospaceError } from '@omoospace/core/base';
import { findProgram, variableFor } from '@omoospace/core/disk';
import { numbersIn } from '@omoospace/formats';

export interface SlurmTask {
  /** The name of its job. */
  name: string;
  /** The id of its array. */
  array: string;
  index: number;
  state: string;
}

export interface Submission {
  name: string;
  /** Each is a program and its arguments. */
  commands: readonly (readonly string[])[];
  cwd: string;
  /** The full path of each task's log starts with this. */
  logStart: string;
  /** The arrays that must have succeeded first. */
  after: readonly string[];
  options: readonly string[];
}

/** After these a task does not run again. Any other state, also one of a later Slurm, counts as under way. */
const ENDED =
  /^(COMPLETED|FAILED|CANCELLED|BOOT_FAIL|DEADLINE|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT|REVOKED)$/;
/** Keeps a script far below the 4 MB that Slurm takes by default. */
const MAX_ARRAY = 1000;
/** Keeps a command line short. */
const NAMES_AT_ONCE = 500;

export const hasEnded = ({ state }: SlurmTask) => ENDED.test(state);

export const logEndOf = (array: string, index: string | number) => `${array}_${index}.log`;

const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

/** The second try is part of the task, since a job that waits for it would never start after one failure. */
const scriptOf = (commands: Submission['commands'], logStart: string) =>
  [
    '#!/bin/sh',
    // Slurm would take a % in a folder's name for a pattern.
    `exec >>${quoted(logStart)}${logEndOf('${SLURM_ARRAY_JOB_ID:-$SLURM_JOB_ID}', '${SLURM_ARRAY_TASK_ID:-0}')} 2>&1`,
    'case ${SLURM_ARRAY_TASK_ID:-0} in',
    ...commands.map((command, index) => `${index}) set -- ${command.map(quoted).join(' ')} ;;`),
    '*) exit 2 ;;',
    'esac',
    '"$@" || "$@"\n',
  ].join('\n');

export class Slurm {
  private readonly programs = {
    sbatch: programNamed('sbatch'),
    squeue: programNamed('squeue'),
    scancel: programNamed('scancel'),
    scontrol: programNamed('scontrol'),
  };
  private arrayLimit?: number;

  /** Yields the id of each array, with its size. A job has several if it is past Slurm's limit on one. */
  async *submit({ name, commands, cwd, logStart, after, options }: Submission) {
    const limit = (this.arrayLimit ??= await this.readArrayLimit());
    const size = Math.max(limit, 1);
    for (let first = 0; first < commands.length; first += size) {
      const own = commands.slice(first, first + size);
      const args = [
        ...['--requeue', ...options, '--parsable', `--job-name=${name}`],
        ...[`--chdir=${cwd}`, '--output=/dev/null'],
        ...(limit > 0 ? [`--array=0-${own.length - 1}`] : []),
        ...(after.length > 0
          ? [`--dependency=afterok:${after.join(':')}`, '--kill-on-invalid-dep=yes']
          : []),
      ];
      const answer = await this.call('sbatch', args, scriptOf(own, logStart));
      const array = /^\d+(?=;|$)/m.exec(answer)?.[0];
      if (!array)
        throw new OmoospaceError(
          'unreadable',
          `sbatch gave no job's id, but "${answer.trim()}".`,
          'See "squeue".',
        );
      yield { array, size: own.length };
    }
  }

  /** Slurm forgets a task some minutes after its end. */
  async tasksNamed(names: readonly string[]): Promise<SlurmTask[]> {
    const tasks: SlurmTask[] = [];
    for (let first = 0; first < names.length; first += NAMES_AT_ONCE) {
      const own = names.slice(first, first + NAMES_AT_ONCE);
      const args = [
        '--all',
        '--noheader',
        '--array',
        '--states=all',
        '--format=%j %F %K %T',
        `--name=${own.join()}`,
      ];
      for (const line of (await this.call('squeue', args)).split('\n')) {
        const [name = '', array = '', index = '', state] = line.trim().split(' ');
        // The tasks that were cancelled before they started may share one line.
        if (state)
          for (const each of indexesIn(index)) tasks.push({ name, array, index: each, state });
      }
    }
    return tasks;
  }

  async cancel(arrays: readonly string[]): Promise<void> {
    if (arrays.length > 0) await this.call('scancel', ['--quiet', ...arrays]);
  }

  /** 0 where arrays are switched off. */
  private async readArrayLimit(): Promise<number> {
    const config = await this.call('scontrol', ['show', 'config']);
    const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].flatMap(
      (each) => each.exec(config)?.[1] ?? [],
    );
    return Math.min(MAX_ARRAY, ...limits.map(Number));
  }

  private call(
    name: keyof Slurm['programs'],
    args: readonly string[],
    input = '',
  ): Promise<string> {
    // A user's defaults for these would hide jobs from us, and ours for a task would choose its command.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(
        ([key]) => !/^(SQUEUE_|SCANCEL_|SLURM_ARRAY_|SBATCH_WAIT$)/.test(key),
      ),
    );
    return new Promise((resolve, reject) => {
      const child = execFile(
        this.programs[name],
        args,
        { env, maxBuffer: 2 ** 28 },
        (error, stdout, stderr) => {
          if (!error) return resolve(stdout);
          const cause = (stderr.trim() || error.message)
            .replace(/\.?\s*\n\s*/g, '. ')
            .replace(/\.$/, '');
          reject(
            new OmoospaceError(
              'unwritable',
              `${name} has failed: ${cause}.`,
              'Mend that, then build again.',
            ),
          );
        },
      );
      child.stdin?.on('error', () => undefined).end(input);
    });
  }
}

/** `3`, `0-2,7`, or `N/A` for a job that is no array. */
const indexesIn = (text: string) =>
  text.split(',').flatMap((range) => {
    const [first = 0, last = first] = range.match(/\d+/g)?.map(Number) ?? [];
    return numbersIn({ first, last, step: 1 });
  });

function programNamed(name: string): string {
  const found = findProgram(name);
  if (found) return found;
  throw new OmoospaceError(
    'not-found',
    `--farm=slurm needs Slurm's program ${name}, which was not found.`,
    `Build on a machine that can submit jobs, or set ${variableFor(name)} to its file.`,
  );
}

// Starts a user's program, with no shell.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { causeOf, ignoringFsErrors, OmoospaceError } from '@omoospace/core/base';
import {
  findProgram,
  makeFolders,
  makeIgnoredFolder,
  OWN_FOLDER,
  variableFor,
} from '@omoospace/core/disk';
import spawn from 'cross-spawn';
import type { Job } from '../jobs/job';

export const LOGS = `${OWN_FOLDER}/logs`;
export const TAIL_LINES = 12;
const MAX_LINE_SHOWN = 400;
/** How long a program has to end by itself, and how long one that it started may hold its output open. */
const GRACE_MS = 3000;

export function requireProgram(name: string, { project }: Job): string {
  const { root } = project.config;
  const more = [root, project.nxRoot ?? root].map((top) => join(top, 'node_modules', '.bin'));
  const found = findProgram(name, { from: root, more });
  if (found) return found;
  const variable = variableFor(name);
  const named = process.env[variable];
  throw new OmoospaceError(
    'not-found',
    named ? `${variable} is ${named}, which is no program.` : `The program ${name} was not found.`,
    `Install it and put it on the PATH, or set ${variable} to its file.`,
  );
}

const versions = new Map<string, Promise<string>>();

/** The part of what `--version` prints that fits a pattern. */
export function versionLineOf(executable: string, pattern: RegExp): Promise<string> {
  const key = `${executable} ${fs.statSync(executable).mtimeMs}`;
  const asked =
    versions.get(key) ??
    new Promise<string>((resolve) =>
      execFile(executable, ['--version'], { windowsHide: true }, (_, stdout, stderr) =>
        resolve(pattern.exec(stdout + stderr)?.[0].trim() ?? basename(executable)),
      ),
    );
  versions.set(key, asked);
  return asked;
}

/** All that a task's programs print. A full disk must not hide why they failed, so its end stays in memory. */
export class Log {
  readonly path: string;
  readonly tail: string[] = [];
  private file?: number;

  /** `label` tells the tasks of a job apart. */
  constructor({ project, id }: Job, label?: string) {
    this.path = join(project.config.root, LOGS, `${id}${label ? `.${label}` : ''}.log`);
    ignoringFsErrors(() => {
      makeIgnoredFolder(join(project.config.root, LOGS));
      makeFolders(dirname(this.path));
      // A teammate's log may be closed to us.
      fs.rmSync(this.path, { force: true });
      this.file = fs.openSync(this.path, 'w');
    });
  }

  add(line: string): void {
    const { file } = this;
    if (file !== undefined) ignoringFsErrors(() => fs.writeSync(file, `${line}\n`));
    if (this.tail.push(line.slice(0, MAX_LINE_SHOWN)) > TAIL_LINES) this.tail.shift();
  }

  close(): void {
    if (this.file !== undefined) fs.closeSync(this.file);
    this.file = undefined;
  }
}

export interface StartOptions {
  env?: Record<string, string | undefined>;
  /** Gets each line that the program prints. If it throws or rejects, the program is stopped. */
  onLine?: (line: string) => void | Promise<void>;
  signal?: AbortSignal;
}

export interface Launch extends StartOptions {
  cwd: string;
  log: Log;
  /** Gets the program's process id. */
  onStart(pid: number): void;
}

/** Resolves once the program has exited with 0, and each of its lines has been dealt with. */
export async function runProgram(executable: string, args: readonly string[], launch: Launch) {
  const { cwd, env, log, signal, onLine } = launch;
  const name = basename(executable);
  signal?.throwIfAborted();
  const child = spawn(executable, [...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  const exited = once(child, 'exit') as Promise<[number | null, string | null]>;
  const closed = new Promise((resolve) => child.on('close', resolve));
  const failed = new AbortController();
  const stop = () => {
    child.kill();
    void setTimeout(GRACE_MS, undefined, { ref: false }).then(() => child.kill('SIGKILL'));
  };
  const fail = (error: unknown) => {
    failed.abort(error);
    stop();
  };
  signal?.addEventListener('abort', stop);

  let handled = Promise.resolve();
  const take = (line: string) => {
    if (line.trim() === '') return;
    log.add(line);
    handled = handled
      .then(() => (failed.signal.aborted ? undefined : (assertRoom(name, line), onLine?.(line))))
      .catch(fail);
  };
  for (const input of [child.stdout, child.stderr])
    if (input) createInterface({ input }).on('line', take);
  try {
    if (child.pid !== undefined) ignoringFsErrors(() => launch.onStart(child.pid as number));
    const [status, killedBy] = await exited.catch((error: unknown) => {
      throw new OmoospaceError(
        'not-found',
        `Cannot start ${name}: ${causeOf(error)}.`,
        'Mend that, then build again.',
      );
    });
    await Promise.race([closed, setTimeout(GRACE_MS, undefined, { ref: false })]);
    for (const stream of [child.stdout, child.stderr]) stream?.destroy();
    await handled;
    failed.signal.throwIfAborted();
    signal?.throwIfAborted();
    if (status === 0) return;
    const ending = killedBy ? `was ended by ${killedBy}` : `exited with ${status}`;
    throw new OmoospaceError('unwritable', `${name} ${ending}.`, 'Its log may say why.');
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

/** Some programs go on, and leave files that only look whole. */
function assertRoom(name: string, line: string): void {
  if (/No space left on device|Disk quota exceeded|not enough space on the disk/i.test(line))
    throw new OmoospaceError(
      'unwritable',
      `${name} says that the disk is full.`,
      'Free some space, then build again.',
    );
}

import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { causeOf, OmoospaceError } from '@omoospace/core/base';
import { findProgram, stampText, variableFor } from '@omoospace/core/disk';
import type { Size } from './burn-in';

/** ffmpeg may open a file only as one of these, so a misnamed playlist cannot load other files. */
const CONTAINERS = 'mov,matroska,avi,mxf,mpeg,mpegts,asf,flv,ogg,dv';
const SOUNDS = `${CONTAINERS},wav,w64,aiff,caf,mp3,flac,aac,ac3`;
/** Windows allows a command of 32,767 characters. */
export const MAX_COMMAND = 24_000;
const MAX_LOG = 2 ** 22;

const input = (path: string, ...options: string[]) => [
  ...options,
  '-protocol_whitelist',
  'file',
  '-i',
  `file:${path}`,
];
export const videoInput = (path: string) => input(path, '-format_whitelist', CONTAINERS);
export const soundInput = (path: string) => input(path, '-format_whitelist', SOUNDS);
export const pictureInput = (path: string, ...options: string[]) =>
  input(path, ...options, '-f', 'image2');

/** A file of the `concat` format. Each is a path, with its length in seconds. */
export function listOf(files: readonly (readonly [path: string, seconds: number])[]): string {
  const lines = files.map(
    ([path, seconds]) =>
      `file 'file:${path.replaceAll("'", "'\\''")}'\nduration ${seconds.toFixed(6)}\n`,
  );
  return `ffconcat version 1.0\n${lines.join('')}`;
}
export const listInput = (path: string, ...options: string[]) =>
  input(path, ...options, '-f', 'concat', '-safe', '0');

export interface Probed extends Size {
  seconds?: number;
  rate?: number;
}

export const noFfmpeg = (remedy = '') => {
  const variable = variableFor('ffmpeg');
  const named = process.env[variable];
  return new OmoospaceError(
    'not-found',
    `${named ? `${variable} is ${named}, which is no program` : 'The program ffmpeg was not found'}, so no movie was made.`,
    `Install it and put it on the PATH, or set ${variable} to its file.${remedy}`,
  );
};

export class Ffmpeg {
  private constructor(
    private readonly program: string,
    private readonly signal?: AbortSignal,
  ) {}

  static find(signal?: AbortSignal): Ffmpeg | undefined {
    const program = findProgram('ffmpeg');
    return program === undefined ? undefined : new Ffmpeg(program, signal);
  }

  /** Changes when another one is installed. */
  get id(): string {
    return `${this.program} ${stampText(statSync(this.program))}`;
  }

  /** Resolves to what went wrong with the input, or to undefined. Throws for what no other input would mend. */
  async attempt(
    args: readonly string[],
    cwd: string,
    frames?: AsyncIterable<Uint8Array>,
  ): Promise<string | undefined> {
    const { status, log } = await this.run(['-v', 'error', '-xerror', ...args], cwd, frames);
    if (/No such filter: 'ass'|Unknown encoder 'libx264'/.test(log))
      throw new OmoospaceError(
        'not-found',
        `${this.program} was built without ${log.includes("'ass'") ? 'libass' : 'libx264'}.`,
        `Install a full build, and set ${variableFor('ffmpeg')} to it.`,
      );
    if (/No space left on device|Disk quota exceeded/i.test(log))
      throw new OmoospaceError(
        'unwritable',
        'ffmpeg says that the disk is full.',
        'Free some space, then try again.',
      );
    return status === 0 ? undefined : (log.trim().split(/\r?\n/).at(-1) ?? '').slice(0, 400);
  }

  /** Each of `inputs` is the arguments that open one file. The answer for one that cannot be read is undefined. */
  async probe(inputs: readonly (readonly string[])[]): Promise<(Probed | undefined)[]> {
    const all: (Probed | undefined)[] = [];
    while (all.length < inputs.length) {
      let room = MAX_COMMAND;
      const batch = inputs
        .slice(all.length)
        .filter((args, at) => (room -= args.join(' ').length) > 0 || at === 0);
      const { log } = await this.run(batch.flat());
      const opened = log.split(/^Input #\d+,/m).slice(1, batch.length + 1);
      // It stops at the first that it cannot open.
      all.push(...opened.map(probedIn), ...(opened.length < batch.length ? [undefined] : []));
    }
    return all;
  }

  private run(args: readonly string[], cwd?: string, frames?: AsyncIterable<Uint8Array>) {
    const { program, signal } = this;
    signal?.throwIfAborted();
    return new Promise<{ status: number | null; log: string }>((resolve, reject) => {
      const child = spawn(program, ['-nostdin', '-hide_banner', ...args], {
        cwd,
        stdio: ['pipe', 'ignore', 'pipe'],
        windowsHide: true,
      });
      const stop = () => child.kill('SIGKILL');
      let log = '';
      signal?.addEventListener('abort', stop);
      child.stderr
        .setEncoding('utf8')
        .on('data', (text: string) => (log += log.length < MAX_LOG ? text : ''));
      // It closes its input once it has all the frames that it needs.
      child.stdin.on('error', () => undefined);
      Readable.from(frames ?? [], { highWaterMark: 1 }).pipe(child.stdin);
      child.on('error', (error) =>
        reject(
          new OmoospaceError(
            'not-found',
            `Cannot start ${program}: ${causeOf(error)}.`,
            'Mend that, then try again.',
          ),
        ),
      );
      child.on('close', (status, killedBy) => {
        signal?.removeEventListener('abort', stop);
        if (signal?.aborted) reject(signal.reason as Error);
        else if (killedBy === 'SIGKILL')
          reject(
            new OmoospaceError(
              'unwritable',
              'ffmpeg was ended, as happens when memory runs out.',
              'Try again.',
            ),
          );
        else resolve({ status, log });
      });
    });
  }
}

function probedIn(text: string): Probed | undefined {
  const stream = /^ +Stream #\S+ Video: (?!.*attached pic).*/m.exec(text)?.[0] ?? '';
  const [, width, height, wide = 1, high = 1] =
    /, (\d+)x(\d+)(?:,? \[?SAR (\d+):(\d+))?/.exec(stream) ?? [];
  const [, ...clock] = /^ {2}Duration: (\d+):(\d+):([\d.]+)/m.exec(text) ?? [];
  if (!Number(width)) return undefined;
  return {
    width: Math.round(Number(width) * (Number(wide) / Number(high) || 1)),
    height: Number(height),
    seconds: clock.reduce((seconds, part) => seconds * 60 + Number(part), 0) || undefined,
    rate: Number(/([\d.]+) fps/.exec(stream)?.[1]) || undefined,
  };
}

// Runs a build for the command or for Nx, and says what happens as it goes.
import {
  abridged,
  describeRest,
  LONG_LIST,
  printable,
  toJson,
  wantsColour,
  withStatusLine,
} from '@omoospace/core/base';
import { build, type BuildRequest } from './build';
import { formatJob, formatSummary, progressText, type TextOptions } from './build-text';
import { BuildProject } from './jobs/project';
import type { BuildResult, JobResult } from './status/result';
import { readConfig } from '@omoospace/core/scan';
import { realDisk } from '@omoospace/core/disk';

interface Screen {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

export function printBuild(
  roots: readonly string[],
  request: BuildRequest & { json?: boolean; verbose?: boolean },
  {
    stdout,
    stderr,
    env,
  }: { stdout: Screen; stderr: Screen; env: Record<string, string | undefined> },
): Promise<BuildResult> {
  const { json, check, dryRun } = request;
  const [root, second] = roots;
  const project = root && !second ? new BuildProject(readConfig(realDisk, root)).name : undefined;
  const lines = json ? stderr : stdout;
  const text: TextOptions = { check, dryRun, project, coloured: wantsColour(lines, env) };
  return withStatusLine(stderr, async (status) => {
    const describe = progressText(Date.now());
    const say = (screen: Screen, line: string) => {
      status.clear();
      screen.write(line);
    };
    const maxUnstarted = request.verbose ? Infinity : LONG_LIST;
    let unstarted = 0;
    /** Thousands of jobs may lack one file. The failure of a program is always shown. */
    const isCut = ({ state, log }: JobResult) =>
      (state === 'skipped' || (state === 'failed' && !log)) && ++unstarted > maxUnstarted;
    const result = await build(
      roots,
      { ...request, onProgress: status.onProgress },
      {
        onJob: (job) => isCut(job) || say(lines, formatJob(job, text)),
        onNote: (note) => say(stderr, `${printable(note)}\n`),
        onStatus: (line) => status.show(line),
        onFrame: (progress) => status.show(describe(progress)),
      },
    );
    if (unstarted > maxUnstarted) say(lines, `${describeRest(unstarted - maxUnstarted)}\n`);
    const isWanted = (job: JobResult) => (check || dryRun) && job.state !== 'current';
    const jobs = result.jobs.filter(isWanted).map((job) => formatJob(job, text).trimEnd());
    const listed = abridged(jobs, { verbose: dryRun || request.verbose })
      .map((job) => `${job}\n`)
      .join('');
    for (const note of result.notes) say(stderr, `${printable(note)}\n`);
    say(stdout, json ? toJson(result) : listed + formatSummary(result, text));
    return result;
  });
}

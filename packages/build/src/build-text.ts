import { count, formatNumber, type Paint, painter, printable } from '@omoospace/core/base';
import type { BuildResult, JobResult } from './status/result';
import type { BuildListener } from './run/run-plan';

export interface TextOptions {
  coloured?: boolean;
  check?: boolean;
  dryRun?: boolean;
  /** The omoospace whose jobs are not named with it. */
  project?: string;
}

export function formatJob(
  job: JobResult,
  { coloured, check, dryRun, project }: TextOptions,
): string {
  const paint: Paint = painter(coloured);
  const { step, route, state, frames, copied, why, caveat, error, log, logTail = [] } = job;
  const name = `${step} ${route}${job.project === project ? '' : ` in ${job.project}`}`;
  const counted = frames ? `, ${count(frames.length, 'frame')}` : '';
  const line = (word: string, text: string, ...more: (string | undefined)[]) =>
    [
      `${word} ${printable(text)}`,
      ...more.flatMap((each) => (each ? `  ${printable(each)}` : [])),
    ].join('\n') + '\n';
  if (state === 'current') return '';
  if (state === 'skipped') return line(paint('yellow', 'SKIP'), `${name}: ${error}`);
  if (state === 'failed')
    return line(
      paint('red', 'FAILED'),
      `${name}: ${error}`,
      ...logTail,
      logTail[0] && log && `All of it is in ${log}`,
    );
  if (state === 'assumed')
    return line(
      paint('green', 'ASSUME'),
      name + (frames ? `, but for ${count(frames.length, 'frame')}` : ''),
    );
  const word =
    state === 'built' || dryRun
      ? paint('green', 'BUILD')
      : paint(check ? 'red' : 'yellow', 'STALE');
  const copies = copied
    ? `, ${copied === frames?.length || !frames ? 'copied' : `${formatNumber(copied)} of them copied`}`
    : '';
  const all = caveat && `A change affects all of its frames, since ${caveat}.`;
  return line(word, `${name}${counted}${copies}: ${why ?? error}`, all, why && error);
}

export function formatSummary({ summary }: BuildResult, { check, dryRun }: TextOptions): string {
  const { current, stale, built, assumed, failed, skipped } = summary;
  const jobs = (number: number, one: string, many = one) =>
    number > 0 ? [`${count(number, 'job')} ${number === 1 ? one : many}`] : [];
  const parts = [
    ...jobs(built, 'was built', 'were built'),
    ...jobs(assumed, 'now counts as built', 'now count as built'),
    ...jobs(failed, 'failed'),
    ...jobs(skipped, 'was skipped', 'were skipped'),
    ...(dryRun && !check
      ? jobs(stale, 'would run')
      : jobs(stale, 'is out of date', 'are out of date')),
    ...jobs(current, 'is current', 'are current'),
  ];
  return `${parts.join(', ') || 'Nothing is left to build'}.\n`;
}

/** `frames SH0010: frame 12 of 48, about 5 min left` */
export function progressText(
  startedAt: number,
): (progress: Parameters<NonNullable<BuildListener['onFrame']>>[0]) => string {
  return ({ job, done, total, made, left }) => {
    const seconds =
      made > 0 ? Math.ceil(((Date.now() - startedAt) / made / 1000) * left) : undefined;
    const time = seconds === undefined ? '' : `, about ${durationOf(seconds)} left`;
    return `${job}${total > 1 ? `: frame ${formatNumber(Math.min(done + 1, total))} of ${formatNumber(total)}` : ''}${time}`;
  };
}

function durationOf(seconds: number): string {
  if (seconds < 90) return `${seconds} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

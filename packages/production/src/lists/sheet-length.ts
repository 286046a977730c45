import type { Role } from '@omoospace/sheets';
import { frameAt, framesBetween, readTimecode } from './timecode';

/** A frame count, or the text that could not be read as one. Undefined if the row has no length. */
export type Length = { frames: number } | { unread: string; needsRate: boolean } | undefined;

const RANGE = /^(\d+)\s*[-–~]\s*(\d+)$/;

const wholeNumber = (text: string) => {
  const [, digits] =
    /^(-?\d+|\d{1,3}(?:[,.' \u00a0\u202f]\d{3})+)(?:[.,]0{1,2})?\s*(?:f|fr|frames?|帧)?$/i.exec(
      text,
    ) ?? [];
  return digits === undefined ? undefined : Number(digits.replace(/[^\d-]/g, ''));
};

/** `2.5`, `2,5 s`, `0:04` or `00:00:04`. */
function secondsIn(text: string): number | undefined {
  const [, clock] =
    /^((?:\d+:){0,2}\d+(?:[.,]\d+)?)\s*(?:s|secs?|seconds?|秒|")?$/i.exec(text) ?? [];
  return clock?.split(':').reduce((sum, part) => sum * 60 + Number(part.replace(',', '.')), 0);
}

/** Whether a length can only be seconds. Bare numbers in its column are then seconds too. */
export const isTime = (text: string) =>
  wholeNumber(text) === undefined && secondsIn(text) !== undefined;

/** A row's length, from whichever columns give it. `isTimed` means that the duration column is in seconds. */
export function lengthIn(
  cell: (role: Role) => string,
  rate: number | undefined,
  isTimed: boolean,
): Length {
  const first = cell('first');
  const last = cell('last');
  const ways = (['frames', 'duration', 'seconds'] as const)
    .filter((role) => cell(role))
    .map((role) => ({
      text: cell(role),
      at: (speed: number) =>
        framesOf(
          cell(role),
          role === 'seconds' || (role === 'duration' && isTimed && /^[\d.,]+$/.test(cell(role))),
          speed,
        ),
    }));
  if (first && last)
    ways.push({ text: `${first} to ${last}`, at: (speed) => framesFrom(first, last, speed) });
  const frames = ways.map(({ at }) => at(rate ?? NaN)).find((each) => each > 0);
  if (frames) return { frames };
  const timed = rate === undefined ? ways.find(({ at }) => at(60) > 0) : undefined;
  const way = timed ?? ways[0];
  return way && { unread: way.text, needsRate: way === timed };
}

/** The numbers of a row's first and last frames. Timecodes tell a place in the cut, and are not those. */
export function rangeIn(cell: (role: Role) => string): { first?: number; last?: number } {
  const [, from = cell('first'), to = cell('last')] =
    RANGE.exec(cell('frames')) ?? RANGE.exec(cell('duration')) ?? [];
  const first = wholeNumber(from);
  const last = wholeNumber(to);
  if (first === undefined || (last !== undefined && last < first)) return {};
  return { first, last };
}

function framesOf(text: string, isSeconds: boolean, rate: number): number {
  const [, first, last = ''] = RANGE.exec(text) ?? [];
  if (first && !isSeconds) return framesFrom(first, last, rate);
  // A spreadsheet's own time has a point before its fraction of a second.
  const timecode = /\.\d+$/.test(text) ? undefined : readTimecode(text);
  if (timecode) return frameAt(timecode, rate);
  return (isSeconds ? undefined : wholeNumber(text)) ?? Math.round((secondsIn(text) ?? NaN) * rate);
}

/** A last frame is inclusive, and an out timecode is exclusive. */
function framesFrom(first: string, last: string, rate: number): number {
  const start = readTimecode(first);
  const end = readTimecode(last);
  if (start && end) return framesBetween(start, end, rate);
  return (wholeNumber(last) ?? NaN) - (wholeNumber(first) ?? NaN) + 1;
}

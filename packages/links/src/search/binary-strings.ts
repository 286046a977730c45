// Finds the strings that may be paths in bytes of any size and format, and decodes only those.
import { isUtf8 } from 'node:buffer';
import { iconv } from '@omoospace/core/base';
import type { Chunks } from '@omoospace/core/disk';
import { CODE_PAGES } from '../syntax/code-pages';

/** For text that is not UTF-8. Each page is another search, so these are only the most common. */
export const SEARCHED_PAGES = CODE_PAGES.slice(0, 5);

/** How far a string is followed from the sign of a path in it, in bytes. */
const REACH = 4096;
/** Room for the longest name, in UTF-16. */
const NAME_BYTES = 512;
const QUOTE = 0x22;

/** What shows in bytes that a path may be there. */
export interface Signs {
  /** Finds a known ending, a step up, or a name between two slashes, which is its first group. */
  pattern: RegExp;
  /** The name is folded. */
  isFolder(name: string): boolean;
}

/** UTF-16 puts a zero between the letters. */
export function signsOf(endings: readonly string[], isFolder: Signs['isFolder']): Signs {
  const spread = endings.map((ending) =>
    [...ending].map((letter) => `\\0?${letter.replace('+', '\\+')}`).join(''),
  );
  const climb = String.raw`\0?\.\0?[\\/]`;
  const folder = String.raw`[\\/](?=(\0?[a-z](?:\0?[\w .-]){1,60})\0?[\\/])`;
  return {
    pattern: new RegExp(`\\.(?:${[...spread, climb].join('|')})|${folder}`, 'gi'),
    isFolder,
  };
}

/** Each string that holds a sign, in each way that its bytes may be read. */
export async function* stringsIn(chunks: Chunks, signs: Signs): AsyncGenerator<string[]> {
  let held: Buffer = Buffer.alloc(0);
  let from = 0;
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    // The end waits for the next chunk, so that no name is cut in two.
    const to = held.length - REACH;
    if (to < from + REACH) continue;
    yield* stringsBetween(held, from, to, signs);
    held = held.subarray(to - REACH);
    from = REACH;
  }
  yield* stringsBetween(held, from, held.length, signs);
}

function* stringsBetween(bytes: Buffer, from: number, to: number, signs: Signs) {
  /** How far the strings so far have reached: of single bytes, and of pairs at even and odd places. */
  const reached = [0, 0, 0];
  for (const sign of bytes.toString('latin1', from).matchAll(signs.pattern)) {
    const at = from + sign.index;
    if (at >= to) return;
    const isUtf16 = bytes[at + 1] === 0;
    const kind = isUtf16 ? 1 + (at % 2) : 0;
    if (at < (reached[kind] ?? 0)) continue;
    if (sign[1] && !signs.isFolder(sign[1].replaceAll('\0', '').toLowerCase())) continue;
    const runs = isUtf16 ? wideRuns(bytes, at) : [narrowRun(bytes, at)];
    const end = Math.min(...runs.map((run) => run.end));
    reached[kind] = end - at < REACH - 2 ? end : end - NAME_BYTES;
    yield runs.flatMap(({ readings }) => readings);
  }
}

interface Run {
  end: number;
  readings: string[];
}

function narrowRun(bytes: Buffer, at: number): Run {
  const { start, end } = extentOf(bytes, at, 1, (place) => bytes.readUInt8(place));
  const run = bytes.subarray(start, end);
  if (isUtf8(run)) return { end, readings: [run.toString()] };
  // A byte of other data before the string would pair with its first.
  const readings = SEARCHED_PAGES.flatMap((page) =>
    [run, run.subarray(1)].map((each) => iconv().decode(each, page)),
  );
  return { end, readings: [run.toString(), ...readings] };
}

/** Nothing in the bytes of a Latin letter tells their order. */
function wideRuns(bytes: Buffer, at: number): Run[] {
  const little = extentOf(bytes, at, 2, (place) => bytes.readUInt16LE(place));
  const runs = [{ ...little, readings: [bytes.toString('utf16le', little.start, little.end)] }];
  if (at === 0 || bytes[at - 1] !== 0) return runs;
  const big = extentOf(bytes, at - 1, 2, (place) => bytes.readUInt16BE(place));
  const swapped = Buffer.from(bytes.subarray(big.start, big.end)).swap16();
  return [...runs, { ...big, readings: [swapped.toString('utf16le')] }];
}

function extentOf(bytes: Buffer, at: number, width: number, codeAt: (place: number) => number) {
  const isInPath = (place: number) => codeAt(place) >= 0x20 && codeAt(place) !== QUOTE;
  const first = Math.max(0, at - REACH);
  const last = Math.min(bytes.length, at + REACH);
  let start = at;
  let end = at;
  while (start - width >= first && isInPath(start - width)) start -= width;
  while (end + width <= last && isInPath(end)) end += width;
  return { start, end };
}

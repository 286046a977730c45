// Finds the strings that may be paths in bytes of any size and format, and decodes only those.
import { isUtf8 } from 'node:buffer';
import { iconv } from '@omoospace/core/base';
import type { Chunks } from '@omoospace/core/disk';
import { CODE_PAGES } from '@omoospace/formats';

/** For text that is not UTF-8. Each page is another search, so these are only the most common. */
export const SEARCHED_PAGES = CODE_PAGES.slice(0, 5);

/** How far a string may extend from the hint of a path in it, in bytes. */
const MAX_EXTENT = 4096;
/** Room for the longest name, in UTF-16. */
const NAME_BYTES = 512;
const QUOTE = 0x22;

/** Hints in binary data that a path may be there. */
export interface PathHints {
  /** Finds a known ending, a step up, or a name between two slashes, which is its first group. */
  pattern: RegExp;
  /** The name is folded. */
  isFolder(name: string): boolean;
}

/** UTF-16 puts a zero between the letters. */
export function pathHintsOf(
  endings: readonly string[],
  isFolder: PathHints['isFolder'],
): PathHints {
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

/** Each string that contains a hint, in each possible decoding. */
export async function* stringsIn(chunks: Chunks, hints: PathHints): AsyncGenerator<string[]> {
  let held: Buffer = Buffer.alloc(0);
  let from = 0;
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    // The end waits for the next chunk, so that no name is cut in two.
    const to = held.length - MAX_EXTENT;
    if (to < from + MAX_EXTENT) continue;
    yield* stringsBetween(held, from, to, hints);
    held = held.subarray(to - MAX_EXTENT);
    from = MAX_EXTENT;
  }
  yield* stringsBetween(held, from, held.length, hints);
}

function* stringsBetween(bytes: Buffer, from: number, to: number, hints: PathHints) {
  /** Where the last string ended, for single-byte text and for UTF-16 at even and at odd offsets. */
  const reached = [0, 0, 0];
  for (const hint of bytes.toString('latin1', from).matchAll(hints.pattern)) {
    const at = from + hint.index;
    if (at >= to) return;
    const isUtf16 = bytes[at + 1] === 0;
    const kind = isUtf16 ? 1 + (at % 2) : 0;
    if (at < (reached[kind] ?? 0)) continue;
    if (hint[1] && !hints.isFolder(hint[1].replaceAll('\0', '').toLowerCase())) continue;
    const runs = isUtf16 ? wideRuns(bytes, at) : [narrowRun(bytes, at)];
    const end = Math.min(...runs.map((run) => run.end));
    reached[kind] = end - at < MAX_EXTENT - 2 ? end : end - NAME_BYTES;
    yield runs.flatMap(({ decodings }) => decodings);
  }
}

interface StringRun {
  end: number;
  decodings: string[];
}

function narrowRun(bytes: Buffer, at: number): StringRun {
  const { start, end } = extentOf(bytes, at, 1, (offset) => bytes.readUInt8(offset));
  const run = bytes.subarray(start, end);
  if (isUtf8(run)) return { end, decodings: [run.toString()] };
  // A stray byte before the string would pair with its first byte, so also decode from the second.
  const decodings = SEARCHED_PAGES.flatMap((page) =>
    [run, run.subarray(1)].map((each) => iconv().decode(each, page)),
  );
  return { end, decodings: [run.toString(), ...decodings] };
}

/** The bytes of Latin letters do not show the byte order, so both orders are tried. */
function wideRuns(bytes: Buffer, at: number): StringRun[] {
  const little = extentOf(bytes, at, 2, (offset) => bytes.readUInt16LE(offset));
  const runs = [{ ...little, decodings: [bytes.toString('utf16le', little.start, little.end)] }];
  if (at === 0 || bytes[at - 1] !== 0) return runs;
  const big = extentOf(bytes, at - 1, 2, (offset) => bytes.readUInt16BE(offset));
  const swapped = Buffer.from(bytes.subarray(big.start, big.end)).swap16();
  return [...runs, { ...big, decodings: [swapped.toString('utf16le')] }];
}

function extentOf(bytes: Buffer, at: number, width: number, codeAt: (offset: number) => number) {
  const isInPath = (offset: number) => codeAt(offset) >= 0x20 && codeAt(offset) !== QUOTE;
  const first = Math.max(0, at - MAX_EXTENT);
  const last = Math.min(bytes.length, at + MAX_EXTENT);
  let start = at;
  let end = at;
  while (start - width >= first && isInPath(start - width)) start -= width;
  while (end + width <= last && isInPath(end)) end += width;
  return { start, end };
}

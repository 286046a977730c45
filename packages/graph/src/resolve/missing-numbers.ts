// Finds the frames or tiles that a scene needs and that are missing.
import { groupBy } from '@omoospace/core/base';
import { joined, type Numbers, type Run, type StoredLink, type Tokens } from '@omoospace/formats';
import { type FilledPart, fillerOf, type PathPart } from './patterns';

interface NumberedFile {
  number: number;
  /** How far the number in its name may be from the true one, which was rounded to fit. */
  tolerance: number;
  /** What its other tokens stand for, such as the view. Each such series must be whole. */
  series: string;
}

const EXACT = 1e-6;

/**
 * `files` are the matches of `path`. Undefined if no number is missing, or if the path has no token
 * for one. The cost depends on the number of files, not on the length of the range.
 */
export function missingNumbersAmong(
  files: readonly string[],
  path: string,
  { numbers, shape }: StoredLink,
  tokens: Tokens | undefined,
): Numbers | undefined {
  if (!numbers) return undefined;
  const fill = fillerOf(path, tokens, shape);
  const numbered = files.flatMap((file) => numberedFileOf(fill(file), numbers.of) ?? []);
  const runs = [...groupBy(numbered, ({ series }) => series).values()].flatMap((series) =>
    numbers.runs.flatMap((run) => gapsOf(run, series)),
  );
  return runs.length > 0 ? { of: numbers.of, runs: joined(runs) } : undefined;
}

function numberedFileOf(names: FilledPart[][], of: Numbers['of']): NumberedFile | undefined {
  const digits: string[] = [];
  let series = '';
  for (const parts of names) {
    for (const part of parts) {
      const { kind, text, value = '' } = part;
      if (!kind) digits.push(text === '.' ? '.' : ' ');
      else if (isNumber(part, of)) digits.push(tileNumberOf(value) ?? value);
      else series += `/${value}`;
    }
    digits.push(' ');
  }
  // USD's `###.##` is one number with a fraction.
  const [text, fraction] = /-?\d+(?:\.(\d+))?/.exec(digits.join('')) ?? [];
  if (text === undefined) return undefined;
  return {
    number: Number(text),
    tolerance: EXACT + (fraction ? 0.5 / 10 ** fraction.length : 0),
    series,
  };
}

const isNumber = ({ kind }: PathPart, of: Numbers['of']) => of === 'tile' || kind === 'frame';

/** `u1_v2` is the tile 1011. */
function tileNumberOf(value: string): string | undefined {
  const [, u, v] = /^u(\d+)_v(\d+)$/i.exec(value) ?? [];
  return u && String(1000 + Number(u) + 10 * (Number(v) - 1));
}

function gapsOf({ first, last, step }: Run, numbered: readonly NumberedFile[]): Run[] {
  const count = Math.floor((last - first) / step + EXACT) + 1;
  const numberAt = (index: number) => Number((first + index * step).toFixed(6));
  const present = numbered.flatMap(({ number, tolerance }) => {
    const index = Math.round((number - first) / step);
    return index >= 0 && index < count && Math.abs(numberAt(index) - number) <= tolerance
      ? index
      : [];
  });
  const gaps: Run[] = [];
  let next = 0;
  for (const index of [...present.sort((a, b) => a - b), count]) {
    if (index > next) gaps.push({ first: numberAt(next), last: numberAt(index - 1), step });
    next = index + 1;
  }
  return gaps;
}

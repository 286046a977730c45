// Which frames of a sequence are there, empty or missing.
import { parentPath } from '@omoospace/core/base';
import { type Entry, pathsOf } from '@omoospace/core/model';
import {
  framesOutside,
  frameSpanOf,
  gapsIn,
  isUdimSet,
  type Sequence,
} from '@omoospace/core/names';
import type { Frames, Range } from './data';
import type { ExpectedFrames } from './expected-frames';
import { lengthOf, type Measures } from './measure';

const rounded = (number: number) => Number(number.toFixed(6));

export function framesOf(
  entry: Entry,
  sequence: Sequence,
  measures: Measures,
  expected?: ExpectedFrames,
): Frames {
  const { numbers } = sequence;
  const folder = parentPath(entry.path);
  const isTiles = isUdimSet(sequence, folder);
  const step = isTiles ? 1 : smallestStepIn(numbers);
  const paths = pathsOf(entry);
  const empty = numbers.filter((_, at) => lengthOf(measures.at(paths[at] ?? '')) === 0);
  const inner = isTiles ? [] : gapsIn(sequence);
  const span = expected && frameSpanOf(sequence, folder);
  const ends = span ? endsLacking(span, expected) : [];
  return {
    count: numbers.length,
    runs: runsOf(numbers, step),
    gaps: [...ends, ...inner]
      .sort((a, b) => a.first - b.first)
      .map(({ first, last }) => [first, last]),
    step: step === 1 ? undefined : step,
    empty: empty.length > 0 ? runsOf(empty, step) : undefined,
    expected: expected && ends.length > 0 ? { by: expected.by, count: expected.length } : undefined,
    tiles: isTiles || undefined,
  };
}

/** With no first frame known, the render is taken to start at the right one. */
function endsLacking(span: { first: number; last: number }, expected: ExpectedFrames) {
  const { first = span.first, length } = expected;
  return framesOutside({ first, last: first + length - 1 }, span);
}

function smallestStepIn(numbers: readonly number[]): number {
  const steps = numbers.map((number, at) => rounded(number - (numbers[at - 1] ?? number)));
  return (
    steps.reduce((least, step) => (step > 0 && (!least || step < least) ? step : least), 0) || 1
  );
}

function runsOf(numbers: readonly number[], step: number): Range[] {
  const runs: Range[] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run && rounded(number - run[1]) <= step) run[1] = number;
    else runs.push([number, number]);
  }
  return runs;
}

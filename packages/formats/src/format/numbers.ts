/** The numbers from `first` to `last`, `step` apart. */
export interface Run {
  first: number;
  last: number;
  step: number;
}

/** Some of the frames or tiles that one path stands for. */
export interface Numbers {
  of: 'frame' | 'tile';
  runs: Run[];
}

/** Undefined unless the numbers make a range. A value that the scene computes with an expression is NaN. */
export function framesFrom(first: number, last: number, step = 1): Numbers | undefined {
  const isRange =
    first <= last && step > 0 && Number.isSafeInteger(Math.floor((last - first) / step));
  return isRange ? { of: 'frame', runs: [{ first, last, step }] } : undefined;
}

export const runsOf = (numbers: readonly number[]): Run[] =>
  joined(numbers.map((number) => ({ first: number, last: number, step: 1 })));

/** Sorts runs, and merges those that overlap or touch. */
export function joined(runs: readonly Run[]): Run[] {
  const all: Run[] = [];
  for (const run of runs.toSorted((a, b) => a.first - b.first)) {
    const before = all.at(-1);
    const goesOn =
      before?.step === run.step &&
      run.first <= before.last + run.step &&
      (run.first - before.first) % run.step === 0;
    if (goesOn) before.last = Math.max(before.last, run.last);
    else all.push({ ...run });
  }
  return all;
}

export const numbersIn = ({ first, last, step }: Run): number[] =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, at) => first + at * step);

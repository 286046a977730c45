import { count, formatNumber, type Frames, printable, type Range } from '../../src/data/data';

const RANGES_SHOWN = 12;
const RANGES_DRAWN = 400;

export function FrameStrip({
  count: length,
  runs,
  step,
  gaps,
  empty = [],
  expected,
  tiles,
}: Frames) {
  const first = Math.min(runs[0]?.[0] ?? 0, gaps[0]?.[0] ?? Infinity);
  const last = Math.max(runs.at(-1)?.[1] ?? 0, gaps.at(-1)?.[1] ?? -Infinity);
  const share = (frames: number) => `${(100 * frames) / (last - first + 1)}%`;
  const drawn = (ranges: readonly Range[], name: string) =>
    ranges
      .slice(0, RANGES_DRAWN)
      .map(([from, to]) => (
        <span
          key={`${name} ${from}`}
          class={name}
          style={{ left: share(from - first), width: share(to - from + 1) }}
        />
      ));
  return (
    <div class="frames">
      {!tiles && (
        <div class="strip" aria-hidden="true">
          {drawn(gaps, 'gap')}
          {drawn(empty, 'empty')}
        </div>
      )}
      <p>
        {rangesOf(runs)}
        {step && runs.some(([from, to]) => from < to) && ` in steps of ${step}`}{' '}
        <span class="quiet">
          ({count(length, tiles ? 'tile' : 'frame')}
          {expected && `, and ${printable(expected.by)} has ${formatNumber(expected.count)}`})
        </span>
        {gaps.length > 0 && <span class="lacking"> Missing {rangesOf(gaps)}</span>}
        {empty.length > 0 && <span class="lacking"> Empty {rangesOf(empty)}</span>}
      </p>
    </div>
  );
}

function rangesOf(ranges: readonly Range[]): string {
  const shown = ranges
    .slice(0, RANGES_SHOWN)
    .map(([first, last]) => (first === last ? first : `${first}–${last}`));
  return (
    shown.join(', ') +
    (ranges.length > RANGES_SHOWN ? ` and ${formatNumber(ranges.length - RANGES_SHOWN)} more` : '')
  );
}

import {
  count,
  formatBytes,
  type Frames,
  formatNumber,
  type Item,
  printable,
  type Range,
} from '../../src/data/data';
import { Icon } from '../parts/icons';
import { List, Time } from '../parts/parts';
import { Thumbnail } from '../parts/thumbnail';
import type { Search } from './search';

const MARKS = {
  latest: 'latest',
  copy: 'copy',
  stale: 'older than its source',
  earlier: 'earlier version',
};
const RANGES_SHOWN = 12;
const GAPS_DRAWN = 400;

interface ItemsProps {
  of: readonly Item[];
  found?: Search;
  /** The content folder that holds these items. */
  folder?: string;
  first?: number;
}

export function Items({ of, found, folder, first = folder ? 6 : undefined }: ItemsProps) {
  // Search hits go first, so that "Show more" does not hide them.
  const ordered =
    found && of.length > 30
      ? [...of.filter(found.matches), ...of.filter((item) => !found.matches(item))]
      : of;
  return (
    <List class="items" of={ordered} first={first}>
      {(item) => <ItemRow item={item} found={found} folder={folder} />}
    </List>
  );
}

function ItemRow({ item, found, folder }: { item: Item } & Omit<ItemsProps, 'of'>) {
  const { path, bytes, modified, frames, within, mark, built, picture } = item;
  const slash = folder?.length ?? path.lastIndexOf('/');
  const name = printable(path.slice(slash + 1));
  return (
    <>
      <Icon name={within ? 'directory' : frames ? (frames.tiles ? 'tiles' : 'sequence') : 'file'} />
      <div>
        <p class="title">
          <span class="name">{found?.matches(item) ? <mark>{name}</mark> : name}</span>
          {mark && (
            <span class={`tag ${mark}`}>
              {built && mark === 'stale' ? 'out of date' : MARKS[mark]}
            </span>
          )}
        </p>
        <div class="pictured">
          <div>
            <p class="facts">
              {!folder && slash > 0 && <span>{printable(path.slice(0, slash))}</span>}
              <span>{formatBytes(bytes)}</span>
              {modified !== undefined && <Time seconds={modified} />}
            </p>
            {built?.why && <p class="origin why">{printable(built.why)}</p>}
            {built && <p class="origin">{printable(built.by)}</p>}
            {frames && <FrameStrip {...frames} />}
          </div>
          {picture !== undefined && <Thumbnail picture={picture} path={path} />}
        </div>
        {within && within.length > 0 && <Items of={within} found={found} folder={path} />}
      </div>
    </>
  );
}

function FrameStrip({ count: length, runs, gaps, tiles }: Frames) {
  const first = runs[0]?.[0] ?? 0;
  const last = runs.at(-1)?.[1] ?? 0;
  const share = (frames: number) => `${(100 * frames) / (last - first + 1)}%`;
  return (
    <div class="frames">
      {!tiles && (
        <div class="strip" aria-hidden="true">
          {gaps.slice(0, GAPS_DRAWN).map(([from, to]) => (
            <span key={from} style={{ left: share(from - first), width: share(to - from + 1) }} />
          ))}
        </div>
      )}
      <p>
        {rangesOf(runs)} <span class="quiet">({count(length, tiles ? 'tile' : 'frame')})</span>
        {gaps.length > 0 && <span class="missing"> Missing {rangesOf(gaps)}</span>}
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

import { formatBytes, type Item, printable } from '../../src/data/data';
import { Icon } from '../parts/icons';
import { List, Time } from '../parts/parts';
import { Thumbnail } from '../parts/thumbnail';
import { FrameStrip } from './frame-strip';
import type { Search } from './search';

const MARKS = { latest: 'latest', copy: 'copy', earlier: 'earlier version' };

interface ItemsProps {
  of: readonly Item[];
  found?: Search;
  /** The content folder that holds these items. */
  folder?: string;
  first?: number;
  /** The link to a file in the Links view. */
  linkOf?: (file: string) => string;
}

export function Items({ of, found, folder, first = folder ? 6 : 30, linkOf }: ItemsProps) {
  // Search hits go first, so that "Show more" does not hide them.
  const ordered =
    found && of.length > first
      ? [...of.filter(found.matches), ...of.filter((item) => !found.matches(item))]
      : of;
  return (
    <List class="items" of={ordered} first={first}>
      {(item) => <ItemRow item={item} found={found} folder={folder} linkOf={linkOf} />}
    </List>
  );
}

function ItemRow({ item, found, folder, linkOf }: { item: Item } & Omit<ItemsProps, 'of'>) {
  const { path, bytes, modified, frames, within, mark, stale, broken, built, picture } = item;
  const slash = folder?.length ?? path.lastIndexOf('/');
  const name = printable(path.slice(slash + 1));
  return (
    <>
      <Icon name={within ? 'directory' : frames ? (frames.tiles ? 'tiles' : 'sequence') : 'file'} />
      <div>
        <p class="title">
          <span class="name">{found?.matches(item) ? <mark>{name}</mark> : name}</span>
          {mark && <span class={`tag ${mark}`}>{MARKS[mark]}</span>}
          {stale && <span class="tag stale">out of date</span>}
          {broken && (
            <a class="tag error" href={linkOf?.(within ? '' : path)}>
              broken
            </a>
          )}
        </p>
        <div class="pictured">
          <div>
            <p class="facts">
              {!folder && slash > 0 && <span>{printable(path.slice(0, slash))}</span>}
              <span>{formatBytes(bytes)}</span>
              {modified !== undefined && <Time seconds={modified} />}
            </p>
            {stale && !within?.some((each) => each.stale) && (
              <p class="origin why">{printable(stale)}</p>
            )}
            {built && <p class="origin">{printable(built)}</p>}
            {frames && <FrameStrip {...frames} />}
          </div>
          {picture !== undefined && <Thumbnail picture={picture} path={path} />}
        </div>
        {within && within.length > 0 && (
          <Items of={within} found={found} folder={path} linkOf={linkOf} />
        )}
      </div>
    </>
  );
}

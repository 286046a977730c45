import { printable } from '@omoospace/core/browser';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Entries, Position } from '../../src/messages';
import { Icon } from '../parts/icons';
import { Rows, FoldToggle } from '../parts/rows';

/** The indexes of the entries that are not in a folded folder. `folded` holds paths, which survive an edit. */
function rowsOf({ names, depths }: Entries, folded: ReadonlySet<string>): number[] {
  const rows = [] as number[];
  const paths = [] as string[];
  const deepest = Math.max(-1, ...[...folded].map((path) => path.split('/').length));
  let hiddenBelow = Infinity;
  depths.forEach((depth, index) => {
    if (depth > hiddenBelow) return;
    rows.push(index);
    const mayBeFolded = depth < deepest && (depths[index + 1] ?? 0) > depth;
    if (mayBeFolded) paths[depth] = `${paths[depth - 1] ?? ''}${names[index]}`;
    hiddenBelow = mayBeFolded && folded.has(paths[depth] ?? '') ? depth : Infinity;
  });
  return rows;
}

export function EntryTree({
  entries,
  reveal,
}: {
  entries: Entries;
  reveal: (at: Position) => void;
}) {
  const { names, depths, lines, columns } = entries;
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const [chosen, choose] = useState(0);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useMemo(() => rowsOf(entries, folded), [entries, folded]);
  const active = Math.min(chosen, rows.length - 1);

  const depthAt = (row: number) => depths[rows[row] ?? -1] ?? 0;
  const isOpen = (row: number) =>
    (depths[(rows[row] ?? 0) + 1] ?? 0) > depthAt(row)
      ? depthAt(row + 1) > depthAt(row)
      : undefined;
  const parentOf = (row: number) => {
    let above = row;
    while (above >= 0 && depthAt(above) >= depthAt(row)) above--;
    return above;
  };
  const pathOf = (row: number): string =>
    row < 0 ? '' : `${pathOf(parentOf(row))}${names[rows[row] ?? 0]}`;
  const flip = (row: number) => {
    const next = new Set(folded);
    if (!next.delete(pathOf(row))) next.add(pathOf(row));
    setFolded(next);
    choose(row);
  };
  const show = (row: number) => {
    const index = rows[row] ?? 0;
    choose(row);
    if (lines[index]) reveal([lines[index], columns[index] ?? 1]);
  };
  const keys = {
    Enter: () => show(active),
    ArrowLeft: () => (isOpen(active) ? flip(active) : choose(Math.max(0, parentOf(active)))),
    ArrowRight: () =>
      isOpen(active) === false ? flip(active) : isOpen(active) && choose(active + 1),
  };

  return (
    <Rows
      id="entry"
      label="Result"
      count={rows.length}
      active={active}
      activate={choose}
      keys={keys}
      scroller={scroller}
    >
      {(row) => {
        const index = rows[row] ?? 0;
        const name = names[index] ?? '';
        const kind = name.endsWith('/') ? 'folder' : 'file';
        return (
          <div
            id={`entry${row}`}
            role="treeitem"
            class={`row kind-${kind} ${lines[index] ? '' : 'inherited'}`}
            style={{ '--depth': depthAt(row) }}
            title={lines[index] ? undefined : 'From a template that this one builds on'}
            aria-level={depthAt(row) + 1}
            aria-selected={row === active}
            aria-expanded={isOpen(row)}
            onClick={() => show(row)}
          >
            <FoldToggle isOpen={isOpen(row)} flip={() => flip(row)} />
            <Icon name={kind} />
            <span class="name">{printable(name.replace(/\/$/, ''))}</span>
          </div>
        );
      }}
    </Rows>
  );
}

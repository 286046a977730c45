import { useMemo } from 'preact/hooks';
import { formatBytes, printable } from '../../src/data/data';
import { type Node, sizeOf } from './outline';
import { List } from './parts';

const FIRST_BARS = 12;

export interface Bar {
  name: string;
  /** The bytes of sources and of contents, or one number if there is no such split. */
  bytes: readonly number[];
  link?: string;
}

export const sumOf = (bytes: readonly number[]) => bytes.reduce((sum, each) => sum + each, 0);

export function percentOf(part: number, whole: number): string {
  const percent = whole > 0 ? (100 * part) / whole : 0;
  return percent > 0 && percent < 1 ? '<1%' : `${Math.round(percent)}%`;
}

export function Bars({ of, whole }: { of: readonly Bar[]; whole: number }) {
  return (
    <List class="bars" first={FIRST_BARS} of={of}>
      {(bar) => <BarRow {...bar} whole={whole} />}
    </List>
  );
}

/** The children of a subspace, largest first. */
export function SubspaceBars({ within, linkOf }: { within: Node; linkOf: (node: Node) => string }) {
  const { children, whole } = useMemo(() => {
    const sizes = within.subspace.children.map(sizeOf);
    const bySize = (a: Node, b: Node) => (sizes[b.index] ?? 0) - (sizes[a.index] ?? 0);
    return { children: within.children.toSorted(bySize), whole: sizeOf(within.subspace) };
  }, [within]);
  return (
    <List class="bars" first={FIRST_BARS} of={children}>
      {(node) => (
        <BarRow
          name={node.subspace.name}
          bytes={[node.totals.sourceBytes, node.totals.contentBytes]}
          link={linkOf(node)}
          whole={whole}
        />
      )}
    </List>
  );
}

function BarRow({ name, bytes, link, whole }: Bar & { whole: number }) {
  const classes = bytes.length > 1 ? ['of-sources', 'of-contents'] : [];
  return (
    <>
      <span class="name">{link ? <a href={link}>{printable(name)}</a> : printable(name)}</span>
      <span class="size">{formatBytes(sumOf(bytes))}</span>
      <span class="share">{percentOf(sumOf(bytes), whole)}</span>
      <span class="track">
        {bytes.map((part, index) =>
          part > 0 ? (
            <span
              key={index}
              class={classes[index]}
              style={{ width: `${(100 * part) / whole}%` }}
            />
          ) : null,
        )}
      </span>
    </>
  );
}

export function BarKey() {
  return (
    <p class="key">
      <span>
        <i class="of-sources" />
        Sources
      </span>
      <span>
        <i class="of-contents" />
        Contents
      </span>
    </p>
  );
}

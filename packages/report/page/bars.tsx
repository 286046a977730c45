import { formatBytes, printable } from '@omoospace/core/report';
import { List } from './parts';

export interface Bar {
  name: string;
  /** Of sources and contents, or one number where there is no such split. */
  bytes: readonly number[];
  link?: string;
}

export const sumOf = (bytes: readonly number[]) => bytes.reduce((sum, each) => sum + each, 0);

export function percentOf(part: number, whole: number): string {
  const percent = whole > 0 ? (100 * part) / whole : 0;
  return percent > 0 && percent < 1 ? '<1%' : `${Math.round(percent)}%`;
}

/** The largest first, each as a share of `whole`. */
export function Bars({ of, whole }: { of: readonly Bar[]; whole: number }) {
  return (
    <List class="bars" first={12} of={of.toSorted((a, b) => sumOf(b.bytes) - sumOf(a.bytes))}>
      {({ name, bytes, link }) => (
        <>
          <span class="name">{link ? <a href={link}>{printable(name)}</a> : printable(name)}</span>
          <span class="size">{formatBytes(sumOf(bytes))}</span>
          <span class="share">{percentOf(sumOf(bytes), whole)}</span>
          <span class="track">
            {bytes.map((part, index) =>
              part > 0 ? (
                <span
                  key={index}
                  class={bytes.length > 1 ? ['of-sources', 'of-contents'][index] : ''}
                  style={{ width: `${(100 * part) / whole}%` }}
                />
              ) : null,
            )}
          </span>
        </>
      )}
    </List>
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

import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { formatNumber, printable, type ReportFinding } from '../../src/data/data';
import { Icon, type IconName } from './icons';

const FIRST_SHOWN = 30;
const DATE_FORMAT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function Time({ seconds }: { seconds: number }) {
  const date = new Date(seconds * 1000);
  return Number.isNaN(date.getTime()) ? null : (
    <time dateTime={date.toISOString()}>{DATE_FORMAT.format(date)}</time>
  );
}

export function Section({
  title,
  tally,
  children,
}: {
  title: string;
  tally?: number;
  children: ComponentChildren;
}) {
  return (
    <section aria-label={title}>
      <h3>
        {title}
        {tally ? <span class="tally">{formatNumber(tally)}</span> : null}
      </h3>
      {children}
    </section>
  );
}

interface ListProps<T> {
  class: string;
  of: readonly T[];
  first?: number;
  /** With this, the list is as long as it was when the reader comes back to it. */
  id?: string;
  children: (item: T) => ComponentChildren;
}

const lengths = new Map<string | undefined, number>();

/** A list that shows its first items, and more on request. */
export function List<T>({
  class: name,
  of,
  first = FIRST_SHOWN,
  id,
  children: draw,
}: ListProps<T>) {
  const [shown, setShown] = useState(lengths.get(id) ?? first);
  if (id !== undefined && shown > first) lengths.set(id, shown);
  return (
    <ul class={name}>
      {of.slice(0, shown).map((item, index) => (
        <li key={index}>{draw(item)}</li>
      ))}
      {of.length > shown && (
        <li class="more" key="more">
          <button onClick={() => setShown(shown * 4)}>
            Show more of the other {formatNumber(of.length - shown)}
          </button>
        </li>
      )}
    </ul>
  );
}

export function Command({ text }: { text: string }) {
  const [isCopied, setCopied] = useState(false);
  const copy = async (code: Node | null) => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
      setTimeout(() => setCopied(false), 1500);
    } catch {
      // Over plain HTTP, as from a CI server, there is no clipboard API, so select the text for manual copying.
      if (code) getSelection()?.selectAllChildren(code);
    }
  };
  return (
    <span class="command">
      <code>
        {text.split(' ').map((word, index) => [index > 0 && ' ', <span key={index}>{word}</span>])}
      </code>
      <button
        aria-label={isCopied ? 'Copied' : 'Copy the command'}
        title="Copy"
        onClick={(event) => void copy(event.currentTarget.previousSibling)}
      >
        <Icon name={isCopied ? 'fine' : 'copy'} />
      </button>
    </span>
  );
}

export function EmptyState({
  icon,
  title,
  children,
}: {
  icon: IconName;
  title: string;
  children?: ComponentChildren;
}) {
  return (
    <div class={`blank blank-${icon}`}>
      <Icon name={icon} />
      <h2>{title}</h2>
      {children}
    </div>
  );
}

/** The first line of a finding. */
export function FindingHeader({
  severity,
  rule,
  children,
}: Pick<ReportFinding, 'severity' | 'rule'> & { children?: ComponentChildren }) {
  return (
    <p class="about">
      <span class={`severity ${severity}`}>
        <Icon name={severity} />
        {severity}
      </span>
      <span>{printable(rule)}</span>
      {children}
    </p>
  );
}

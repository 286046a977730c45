// How elements are written, so that a new one looks like those around it.
import { BODIES, type Element, type Outline, type Span } from './outline';

/** A change of the text. */
export interface Splice extends Span {
  insert: string;
}

/** Elements to insert, as lines without the destination's indentation. */
export interface Snippet {
  tag: string;
  lines: string[];
}

export function escaped(text: string, quote = ''): string {
  const plain = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return quote
    ? plain
        .replaceAll(quote, quote === '"' ? '&quot;' : '&apos;')
        .replace(/[\n\t]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    : plain;
}

/** The indentation of the line that contains a position. */
export function indentAt(text: string, position: number): string {
  const start = text.lastIndexOf('\n', position - 1) + 1;
  return /^[ \t]*/.exec(text.slice(start, position))?.[0] ?? '';
}

export function indentWithin({ text, root }: Outline, parent: Element): string {
  const stepIn = ({ from, children: [first] }: Element) =>
    first && indentAt(text, first.from).slice(indentAt(text, from).length);
  return indentAt(text, parent.from) + (stepIn(parent) || stepIn(root) || '  ');
}

/** Siblings from `first` to `last`. Splits only at line breaks between elements, so a file's text stays exact. */
export function snippetOf(
  { text, all }: Outline,
  [first, last]: readonly [Element, Element],
  changes: readonly Splice[] = [],
): Snippet {
  const indent = indentAt(text, first.from);
  const breaks: Span[] = [];
  const noteBreaks = (from: number, to: number) => {
    for (const { index, 0: found } of text
      .slice(from, to)
      .matchAll(/<!--[^]*?-->|\n[ \t]*(?=<!--|$)/g))
      if (found.startsWith(`\n${indent}`))
        breaks.push({ from: from + index, to: from + index + 1 + indent.length });
  };
  if (last !== first) noteBreaks(first.to, last.from);
  for (const { tag, from, to, inner, children } of all) {
    if (
      from < first.from ||
      to > last.to ||
      !inner ||
      (BODIES.includes(tag) && children.length === 0)
    )
      continue;
    children.forEach((child, index) =>
      noteBreaks(children[index - 1]?.to ?? inner.from, child.from),
    );
    noteBreaks(children.at(-1)?.to ?? inner.from, inner.to);
  }

  const lines: string[] = [];
  let line = '';
  let done = first.from;
  const cuts: (Span & { insert?: string })[] = [...breaks, ...changes];
  for (const { from, to, insert } of cuts.sort((a, b) => a.from - b.from)) {
    line += text.slice(done, from) + (insert ?? '');
    done = to;
    if (insert !== undefined) continue;
    lines.push(line);
    line = '';
  }
  return { tag: first.tag, lines: [...lines, line + text.slice(done, last.to)] };
}

/** Expands a self-closing element, and puts text between its tags. */
export function expandSelfClosing({ spelling, attributesEnd, to }: Element, inner: string): Splice {
  return { from: attributesEnd, to, insert: `>${inner}</${spelling}>` };
}

// The text of a file or a command, as a person sees and types it.
import { unescaped } from '@omoospace/templates/entities';
import { isOn } from './attributes';
import { escaped, expandSelfClosing, type Splice } from './layout';
import { type Element, OPERATIONS, valueOf } from './outline';

/** Splits a body into plain text at even indexes, and CDATA or comments at odd ones. */
const SECTION = /(<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->)/;
const isComment = (piece: string) => piece.startsWith('<!--');
const cdataOf = (value: string) => `<![CDATA[${value.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;

function partsOf(text: string, element: Element) {
  const written = element.inner ? text.slice(element.inner.from, element.inner.to) : '';
  const pieces = written.split(SECTION);
  const sections = pieces.filter((_, index) => index % 2 === 1);
  const plain = pieces.filter((_, index) => index % 2 === 0).join('');
  const isExact = !sections.every(isComment) && plain.trim() === '';
  const trims = !OPERATIONS.includes(element.tag) || isOn(valueOf(element, 'parse'));
  return { written, sections, isExact, isMarkup: plain.includes('<'), trims };
}

export function bodyOf(text: string, element: Element): string {
  const { written, sections, isExact, isMarkup, trims } = partsOf(text, element);
  const inside = (section: string) =>
    isComment(section) ? '' : section.slice('<![CDATA['.length, -3);
  if (isExact) return sections.map(inside).join('');
  const kept = trims ? written.trim() : written;
  if (isMarkup) return kept;
  const body = kept
    .split(SECTION)
    .map((piece, index) => (index % 2 === 0 ? unescaped(piece) : inside(piece)))
    .join('');
  return trims && sections.some(isComment) ? body.trim() : body;
}

/** Keeps plain text if it would read back as typed. Otherwise uses CDATA, which is exact. */
export function setBody(text: string, element: Element, value: string): Splice[] {
  if (value === bodyOf(text, element)) return [];
  const { inner } = element;
  if (!inner) return [expandSelfClosing(element, cdataOf(value))];
  const { written, sections, isExact, isMarkup, trims } = partsOf(text, element);
  const from = inner.from + written.length - written.trimStart().length;
  const span = written.trim() ? { from, to: from + written.trim().length } : inner;
  const isPlain = written.trim() && sections.length === 0 && !isMarkup;
  if (isPlain && !trims) return [{ ...inner, insert: escaped(value) }];
  if (isPlain && value && value === value.trim()) return [{ ...span, insert: escaped(value) }];

  // In a body with markup, a comment is part of the text. Any other comment is the template author's, and is kept.
  const comments = isMarkup && !isExact ? [] : sections.filter(isComment);
  return [{ ...span, insert: comments.join('') + cdataOf(value) }];
}

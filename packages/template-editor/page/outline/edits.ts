// Each edit is a few splices, so the rest of the text stays as it was written.
import { setAttribute } from './attributes';
import {
  expandSelfClosing,
  indentAt,
  indentWithin,
  type Snippet,
  snippetOf,
  type Splice,
} from './layout';
import { type Element, selfAndAncestors, type Outline, siblingOf, valueOf } from './outline';
import { GROUPS, type InsertPoint, unitOf } from './places';

export interface Edit {
  changes: Splice[];
  /** A position, in the new text, in the element to select. */
  select: number;
}

export function insert(outline: Outline, { parent, after }: InsertPoint, snippet: Snippet): Edit {
  const { text } = outline;
  const own = indentAt(text, parent.from);
  const indent = indentWithin(outline, parent);
  const group = GROUPS[snippet.tag] === parent.tag ? undefined : GROUPS[snippet.tag];
  const inward = `\n${indent}${group ? indent.slice(own.length) : ''}`;
  const lead = group ? `\n${indent}<${group}>${inward}` : inward;
  const written = lead + snippet.lines.join(inward) + (group ? `\n${indent}</${group}>` : '');
  if (!parent.inner) {
    const splice = expandSelfClosing(parent, `${written}\n${own}`);
    return { changes: [splice], select: splice.from + 1 + lead.length };
  }
  // A comment at the end of a line belongs to that line, and one below it to the next element.
  const start = after?.to ?? parent.inner.from;
  const rest = /^[ \t]*(<!--((?!-->).)*-->[ \t]*)*(?=\n)/.exec(text.slice(start, parent.inner.to));
  const at = start + (rest?.[0].length ?? 0);
  const closing = at === parent.inner.to && !after ? `\n${own}` : '';
  return { changes: [{ from: at, to: at, insert: written + closing }], select: at + lead.length };
}

/** Removes the elements, and their line too if nothing else is on it. */
function removal(text: string, [first, last]: readonly [Element, Element]): Splice {
  const lineStart = first.from - indentAt(text, first.from).length - 1;
  const blanks = /[ \t]*/y;
  blanks.lastIndex = last.to;
  const end = last.to + (blanks.exec(text)?.[0].length ?? 0);
  return text[lineStart] === '\n' && text[end] === '\n'
    ? { from: lineStart, to: end, insert: '' }
    : { from: first.from, to: last.to, insert: '' };
}

export function remove({ text }: Outline, element: Element): Edit | undefined {
  if (!element.parent) return undefined;
  const unit = element.tag === 'else' ? ([element, element] as const) : unitOf(element);
  const splice = removal(text, unit);
  const next = siblingOf(unit[1], 1);
  const select = next
    ? next.from - (splice.to - splice.from)
    : (siblingOf(element, -1) ?? element.parent).from;
  return { changes: [splice], select };
}

export function canMove(element: Element, { parent, after }: InsertPoint): boolean {
  const [first, last] = unitOf(element);
  const isSamePlace = parent === first.parent && (after === last || after === siblingOf(first, -1));
  return !isSamePlace && !selfAndAncestors(parent).some((each) => each === first || each === last);
}

export function move(outline: Outline, element: Element, place: InsertPoint): Edit | undefined {
  if (!canMove(element, place)) return undefined;
  const unit = unitOf(element);
  const cut = removal(outline.text, unit);
  const { changes, select } = insert(outline, place, snippetOf(outline, unit));
  return cut.from < select && changes.every(({ from }) => cut.to <= from)
    ? { changes: [cut, ...changes], select: select - (cut.to - cut.from) }
    : { changes: [...changes, cut], select };
}

/** A name without its extension. Only a file has one, so the folder `01.Plates` is all stem. */
export function stemOf(tag: string, name: string): string {
  return tag === 'file' ? name.replace(/(?<=.)\.\w+$/s, '') : name;
}

/** `Notes2.txt` where the parent has a `Notes.txt`. */
export function freeName(parent: Element, tag: string, name: string): string {
  const taken = new Set(parent.children.map((each) => valueOf(each, 'name')?.toLowerCase()));
  const stem = stemOf(tag, name);
  let free = name;
  for (let number = 2; taken.has(free.toLowerCase()); number++)
    free = `${stem}${number}${name.slice(stem.length)}`;
  return free;
}

/** An element, and the outline that it was copied or cut from. */
export interface Copied {
  outline: Outline;
  element: Element;
}

/** The copy gets a name that is free, and no id that the template has, since an id stands for one folder. */
export function paste(outline: Outline, place: InsertPoint, copied: Copied): Edit {
  const { text, all } = copied.outline;
  const [first, last] = unitOf(copied.element);
  const name = valueOf(first, 'name');
  const ids = new Set(outline.all.map((each) => valueOf(each, 'id')));
  const changes = all
    .filter((each) => each.from >= first.from && each.to <= last.to && ids.has(valueOf(each, 'id')))
    .flatMap((each) => setAttribute(text, each, 'id', undefined))
    .concat(name ? setAttribute(text, first, 'name', freeName(place.parent, first.tag, name)) : []);
  return insert(outline, place, snippetOf(copied.outline, [first, last], changes));
}

export function duplicate(outline: Outline, element: Element): Edit | undefined {
  const [{ parent }, after] = unitOf(element);
  return parent && paste(outline, { parent, after }, { outline, element });
}

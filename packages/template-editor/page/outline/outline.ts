// The positions of a template's elements in its text. Interpreting them is left to the `templates` package.
import { ensureSyntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { unescaped } from '@omoospace/templates/entities';
import { BESIDE_ROOT, tagOf } from '@omoospace/templates/tags';

type Cursor = ReturnType<NonNullable<ReturnType<typeof ensureSyntaxTree>>['cursor']>;

export interface Span {
  from: number;
  to: number;
}

export interface Attribute extends Span {
  value: string;
  /** Between its quotes. */
  inner: Span;
}

export interface Element extends Span {
  tag: string;
  /** The tag as it is written, which the closing tag must repeat. */
  spelling: string;
  /** Keyed by lower-case name, as in the template reader. */
  attributes: Map<string, Attribute>;
  /** Where a new attribute goes. */
  attributesEnd: number;
  /** Between its tags. Undefined if it closes itself. */
  inner?: Span;
  parent?: Element;
  children: Element[];
  depth: number;
}

export interface Outline {
  text: string;
  root: Element;
  /** In the order of the text. */
  all: Element[];
  /** The hooks and variables before or after the root, which the tree does not show. */
  beside: Element[];
}

export const OPERATIONS = ['create', 'append', 'prepend'];
/** These hold the text of a file or a command, even if that looks like elements. */
export const BODIES = ['file', 'post-create', ...OPERATIONS];
const MAX_DEPTH = 500;

const outlines = new WeakMap<object, Outline | undefined>();

/** Undefined while the XML is broken, since an edit could then land in the wrong place. */
export function outlineOf(state: EditorState): Outline | undefined {
  if (!outlines.has(state.doc)) outlines.set(state.doc, read(state));
  return outlines.get(state.doc);
}

function read(state: EditorState): Outline | undefined {
  const cursor = ensureSyntaxTree(state, state.doc.length, Infinity)?.cursor();
  if (!cursor) return undefined;
  const text = state.doc.toString();
  const all = [] as Element[];
  let isBroken = false;
  const eachChild = (visit: () => void) => {
    if (!cursor.firstChild()) return;
    do {
      isBroken ||= cursor.type.isError || /^(Missing|Mismatched)CloseTag$/.test(cursor.name);
      visit();
    } while (cursor.nextSibling());
    cursor.parent();
  };

  const readElement = (parent?: Element): void => {
    const { from, to } = cursor;
    const depth = parent ? parent.depth + 1 : 0;
    const element: Element = {
      tag: '',
      spelling: '',
      from,
      to,
      attributes: new Map(),
      attributesEnd: from,
      parent,
      children: [],
      depth,
    };
    all.push(element);
    parent?.children.push(element);
    isBroken ||= depth > MAX_DEPTH;
    if (isBroken) return;
    eachChild(() => {
      if (cursor.name === 'OpenTag' || cursor.name === 'SelfClosingTag') {
        if (cursor.name === 'OpenTag') element.inner = { from: cursor.to, to };
        eachChild(() => void (isBroken = !readTagPart(cursor, text, element) || isBroken));
      } else if (cursor.name === 'CloseTag' && element.inner) {
        element.inner.to = cursor.from;
        isBroken ||= text[cursor.to - 1] !== '>';
      } else if (cursor.name === 'Element' && !isText(element, text, cursor.from))
        readElement(element);
    });
  };
  eachChild(() => cursor.name === 'Element' && readElement());
  const [root, second] = all.filter(({ parent, tag }) => !parent && !BESIDE_ROOT.includes(tag));
  if (!root || second || isBroken) return undefined;
  const isInRoot = ({ from }: Element) => root.from <= from && from < root.to;
  return { text, root, all: all.filter(isInRoot), beside: all.filter((each) => !isInRoot(each)) };
}

function isText({ tag }: Element, text: string, childAt: number): boolean {
  const isOperation = /^<(create|append|prepend)[\s/>]/.test(text.slice(childAt, childAt + 9));
  return BODIES.includes(tag) && !(tag === 'file' && isOperation);
}

/** Returns false for an incomplete attribute. */
function readTagPart({ name, from, to }: Cursor, text: string, element: Element): boolean {
  if (name !== 'TagName' && name !== 'Attribute') return true;
  const written = text.slice(from, to);
  element.attributesEnd = to;
  if (name === 'TagName')
    return Boolean(Object.assign(element, { tag: tagOf(written), spelling: written }).tag);
  // Uses a regex, since the template reader allows a bare & in a URL and CodeMirror's grammar does not.
  const [, key, , value] = /^([^\s=]+)\s*=\s*(["'])((?:(?!\2)[^])*)\2$/.exec(written) ?? [];
  if (key === undefined || value === undefined) return false;
  const inner = { from: to - 1 - value.length, to: to - 1 };
  element.attributes.set(key.toLowerCase(), { from, to, inner, value: unescaped(value) });
  return true;
}

export function valueOf(element: Element, name: string): string | undefined {
  return element.attributes.get(name.toLowerCase())?.value;
}

/** The innermost element that contains a position, or else the root. */
export function elementAt({ root, all }: Outline, position: number): Element {
  return all.findLast(({ from, to }) => from <= position && position < to) ?? root;
}

export function siblingOf(element: Element, step: 1 | -1): Element | undefined {
  const siblings = element.parent?.children ?? [];
  return siblings[siblings.indexOf(element) + step];
}

/** From the element itself up to the root. */
export function selfAndAncestors(element: Element): Element[] {
  return element.parent ? [element, ...selfAndAncestors(element.parent)] : [element];
}

import type { Bytes } from '../bytes/bytes';
import type { Edit } from '../bytes/edit';
import { cutOff, damaged, wrongFormat } from '../bytes/flaw';
import { decode, editOf, type Text } from './encodings';
import { partOf, type Scanner, scanText, type Stored } from './scanner';

const MAX_LEVELS = 2000;
const MAX_ATTRIBUTES = 256;
const NAME = /(\/?)([^ \t\r\n<>/!?]+)|!--|!\[CDATA\[|[!?]/y;
const ATTRIBUTE = /[ \t\r\n]*(?:(\/?>)|([^ \t\r\n=<>/]+)[ \t\r\n]*=[ \t\r\n]*(["']))/y;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export class Element {
  readonly attributes = new Map<string, Stored & { from: number }>();
  content?: Stored & { isVerbatim?: boolean };

  constructor(
    /** Without its prefix. */
    readonly name: string,
    readonly parent: Element | undefined,
    private readonly encoding: string | undefined,
    /** Where its name ends. */
    private readonly nameEnd: number,
  ) {}

  attribute(name: string): Text | undefined {
    return this.textOf(this.attributes.get(name));
  }

  /** The edit that sets an attribute, which need not be there. An empty value takes it out. */
  withAttribute(name: string, value: string): Edit {
    const old = this.attributes.get(name);
    const text = escapeXml(value, old?.text ?? '', this.encoding);
    if (old && value) return editOf(old, text, this.encoding);
    const span = old
      ? { start: old.from, end: old.end + 1 }
      : { start: this.nameEnd, end: this.nameEnd };
    return editOf(span, value && ` ${name}="${text}"`, this.encoding);
  }

  /** Its text if that ends as a file's name does. Most text is never decoded. */
  fileLikeText(): Text | undefined {
    return /\.\w*[a-z]\w*\s*$/i.test(this.content?.text.slice(-80) ?? '') ? this.text() : undefined;
  }

  /** Without the spaces around it. */
  text(): Text | undefined {
    const { content } = this;
    const first = content?.text.search(/[^ \t\r\n]/) ?? -1;
    if (!content || first < 0) return undefined;
    let end = content.text.length;
    while (/[ \t\r\n]/.test(content.text.charAt(end - 1))) end--;
    return this.textOf(partOf(content, first, end), content.isVerbatim);
  }

  private textOf(stored: Stored | undefined, isVerbatim?: boolean): Text | undefined {
    if (!stored?.text) return undefined;
    const text = decode(stored.text, this.encoding);
    const write = (value: string) =>
      editOf(
        stored,
        isVerbatim ? value : escapeXml(value, stored.text, this.encoding),
        this.encoding,
      );
    return { value: isVerbatim ? text : unescapeXml(text), write };
  }
}

/** Escapes in the style of `old`. A character that is unescaped there, such as the `<` of `<UDIM>`, stays so. */
export function escapeXml(value: string, old: string, encoding = 'utf-8'): string {
  const isAscii = !/^utf/i.test(encoding) || /&#(\d{3}|x[\da-f]{3}|x[89a-f][\da-f])/i.test(old);
  return value.replace(isAscii ? /[&<>"']|[^ -~]/gu : /[&<>"']/g, (mark) => {
    if (mark !== '&' && old.includes(mark)) return mark;
    const name = Object.keys(ENTITIES).find((each) => ENTITIES[each] === mark);
    return name ? `&${name};` : `&#${mark.codePointAt(0)};`;
  });
}

export function unescapeXml(text: string): string {
  return text.replace(
    /&(?:#(\d{1,7}|x[\da-f]{1,6})|(\w+));/gi,
    (all, number?: string, name = '') => {
      const code = Number(`0${number ?? 'none'}`);
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      return Object.hasOwn(ENTITIES, name as string) ? (ENTITIES[name as string] ?? all) : all;
    },
  );
}

/**
 * Visits each element as it closes. The XML libraries give no offsets of values, and refuse the bare
 * `<UDIM>` that MaterialX has in attributes. No DTD is read.
 */
export function walkXml(
  bytes: Bytes,
  { root, what }: { root: RegExp; what: string },
  visit: (element: Element) => void,
): void {
  const scanner = scanText(bytes, what);
  if (!scanner.take(/(?=[ \t\r\n]*<)/y)) throw wrongFormat(what);
  const encoding = scanner.take(/(?=<\?xml[^>]*encoding=["']([\w-]+))/y)?.[1];
  const wrong = () =>
    scanner.take(/[^>]{0,200}$/y)
      ? cutOff()
      : damaged(`its XML is wrong near byte ${scanner.start}`);
  let current = undefined as Element | undefined;
  let depth = 0;
  for (;;) {
    const before = scanner.upTo(/</g);
    if (current && !/[^ \t\r\n]/.test(current.content?.text ?? '')) current.content = before;
    const [mark, slash, fullName] = scanner.take(NAME) ?? [];
    if (!mark) throw wrong();
    if (!fullName) {
      const passed = skipMarkup(scanner, mark);
      if (current && mark === '![CDATA[') current.content = { ...passed, isVerbatim: true };
      continue;
    }
    const name = fullName.slice(fullName.indexOf(':') + 1);
    if (!current && !root.test(name)) throw wrongFormat(what);
    if (slash && name !== current?.name) throw wrong();
    const element =
      slash && current ? current : new Element(name, current, encoding, scanner.offset);
    let next = scanner.take(ATTRIBUTE);
    for (; next?.[2]; next = scanner.take(ATTRIBUTE)) {
      const from = scanner.start;
      const value = scanner.upTo(next[3] === '"' ? /"/g : /'/g);
      if (element.attributes.size < MAX_ATTRIBUTES)
        element.attributes.set(next[2], { ...value, from });
    }
    if (!next) throw wrong();
    if (!slash && next[1] === '>') {
      current = element;
      if (++depth > MAX_LEVELS) throw wrong();
      continue;
    }
    visit(element);
    if (slash) depth--;
    if (!(current = element.parent)) return;
  }
}

function skipMarkup(scanner: Scanner, mark: string): Stored {
  if (mark === '!--') return scanner.upTo(/-->/g);
  if (mark === '![CDATA[') return scanner.upTo(/\]\]>/g);
  // Each declaration within a DOCTYPE is then skipped by itself.
  return scanner.upTo(/"[^"]*"|'[^']*'|[>[]/g, (match) => match.length === 1);
}

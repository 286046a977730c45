// The validator notices a missing tag or quote only where the rest stops fitting, often at the
// file's end or its root. This finds where the mistake was made, in a text that it has refused.

export interface SyntaxFault {
  offset: number;
  problem: string;
  remedy: string;
}

interface Tag {
  name: string;
  offset: number;
  line: number;
  kind: 'open' | 'close' | 'empty';
  /** Undefined unless the tag starts its line. */
  indent?: number;
}

interface OpenTag extends Tag {
  /** The first child that is indented no deeper than this tag. */
  outdented?: Tag;
}

const SECTIONS = [
  { name: 'comment', start: '<!--', end: '-->' },
  { name: 'CDATA section', start: '<![CDATA[', end: ']]>' },
  { name: 'declaration', start: '<?', end: '?>' },
  { name: 'declaration', start: '<!', end: '>' },
];
const TAG = /<(\/?)([^\s<>/="']+)(?:\s+[^\s<>/="']+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*(\/?)>/y;
const TAB_WIDTH = 4;

export function findSyntaxFault(text: string): SyntaxFault | undefined {
  const tags = tagsIn(text);
  return Array.isArray(tags) ? unpairedIn(tags, text.length) : tags;
}

/** Gives a fault for the first markup that is incomplete. */
function tagsIn(text: string): Tag[] | SyntaxFault {
  const tags: Tag[] = [];
  let line = 1;
  let counted = 0;
  for (let offset = text.indexOf('<'); offset >= 0;) {
    const section = SECTIONS.find(({ start }) => text.startsWith(start, offset));
    if (section) {
      const { name, start, end } = section;
      const last = text.indexOf(end, offset + start.length);
      // An end after another start belongs to that one.
      if (last < 0 || text.slice(offset + start.length, last).includes(start))
        return { offset, problem: `This ${name} is never closed.`, remedy: `End it with ${end}` };
      offset = text.indexOf('<', last);
      continue;
    }
    TAG.lastIndex = offset;
    const [, closes, name, isEmpty] = TAG.exec(text) ?? [];
    if (!name)
      return {
        offset,
        problem: 'This tag is not complete.',
        remedy: 'Close its quotes and end it with >, or wrap text that has < in <![CDATA[ ]]>.',
      };
    const lines = text.slice(counted, offset).split('\n');
    const blanks = lines.length > 1 || counted === 0 ? /^[ \t]*$/.exec(lines.at(-1) ?? '') : null;
    line += lines.length - 1;
    counted = offset;
    const kind = closes ? 'close' : isEmpty ? 'empty' : 'open';
    const indent = blanks?.[0].replaceAll('\t', ' '.repeat(TAB_WIDTH)).length;
    tags.push({ name, offset, line, kind, indent });
    offset = text.indexOf('<', TAG.lastIndex);
  }
  return tags;
}

/** Nested folders share one closing tag, so only the indentation tells which of them lacks it. */
function unpairedIn(tags: readonly Tag[], end: number): SyntaxFault | undefined {
  const surplus = new Map<string, number>();
  for (const { name, kind } of tags)
    surplus.set(name, (surplus.get(name) ?? 0) + { open: 1, close: -1, empty: 0 }[kind]);

  const open: OpenTag[] = [];
  for (const tag of tags) {
    const last = open.at(-1);
    const depth = (tag.indent ?? NaN) - (last?.indent ?? NaN);
    if (tag.kind !== 'close') {
      if (last && depth <= 0) last.outdented ??= tag;
      if (tag.kind === 'open') open.push({ ...tag });
      continue;
    }
    if (!last) return neverOpened(tag);
    const isOther = tag.name !== last.name;
    const hasTooFewEnds = (surplus.get(last.name) ?? 0) > 0;
    const hasTooManyEnds = (surplus.get(tag.name) ?? 0) < 0;
    if (isOther && hasTooFewEnds === hasTooManyEnds) return misnamed(last, tag);
    if (hasTooManyEnds && (isOther || depth > 0)) return neverOpened(tag);
    const fitsOuter = depth < 0 && open.some(({ indent }) => indent === tag.indent);
    if (hasTooFewEnds && (isOther || fitsOuter))
      return neverClosed(last, (last.outdented ?? tag).offset);
    open.pop();
  }
  const last = open.at(-1);
  return last && neverClosed(last, end);
}

function neverClosed({ name, line }: Tag, offset: number): SyntaxFault {
  const problem = `The <${name}> of line ${line} is never closed.`;
  return { offset, problem, remedy: `Add </${name}>.` };
}

function neverOpened({ name, offset }: Tag): SyntaxFault {
  const remedy = `Remove it, or open a <${name}> that does not end in />.`;
  return { offset, problem: `This </${name}> closes nothing.`, remedy };
}

function misnamed({ name, line }: Tag, closing: Tag): SyntaxFault {
  const problem = `</${closing.name}> does not close the <${name}> of line ${line}.`;
  return { offset: closing.offset, problem, remedy: `Write </${name}>.` };
}

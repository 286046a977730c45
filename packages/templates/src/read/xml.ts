import { isUtf8 } from 'node:buffer';
import { decodeText, iconv, limit } from '@omoospace/core/base';
import type { Location } from '@omoospace/core/profile';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { faultAt } from '../model/model';
import { DECLARATION_LENGTH, declaredEncoding } from './declaration';
import { unescaped } from './entities';
import { findSyntaxFault } from './syntax-fault';
import { BESIDE_ROOT, tagOf } from './tags';

export interface Element {
  name: string;
  at: Location;
  /** Keyed by lower-case name. */
  attributes: Map<string, string>;
  children: Element[];
  /** The text between its children. */
  text: string;
  /** For an element that holds a file's text: all between its tags, as written. */
  raw?: { text: string; offset: number };
}

type Parsed = Record<string | symbol, unknown>;

const BODIES = ['file', 'create', 'append', 'prepend', 'post-create'];

const casesOf = (name: string) => [
  name,
  name.toUpperCase(),
  name.replace(/^./, (first) => first.toUpperCase()),
];
const STOP_NODES = [...BODIES, 'post_create']
  .flatMap(casesOf)
  .flatMap((name) => [name, `*.${name}`]);

export { unescaped };

/** A template's text with `\n` line ends, the encoding that it was read in, and any that it declares. */
export function decodeXml(
  path: string,
  bytes: Buffer,
): { text: string; encoding: string; declared?: string } {
  const named = declaredEncoding(bytes.toString('latin1', 0, DECLARATION_LENGTH))?.name;
  const declared =
    named && !/^utf/i.test(named) && iconv().encodingExists(named) ? named : undefined;
  // An editor that saves as UTF-8 or UTF-16 leaves the declaration as it was.
  const decoded = decodeText(bytes, { encoding: isUtf8(bytes) ? undefined : declared, path });
  if (decoded) return { text: decoded.text, encoding: decoded.form.encoding, declared };
  throw faultAt(
    { path, line: 1, column: 1 },
    'It is no text in a known encoding.',
    'Save the file as UTF-8.',
  );
}

/** A parsed template file. It tolerates the variations that people save. */
export class XmlFile {
  readonly root: Element;
  /** Hooks and variables that come before or after the root. */
  readonly beside: Element[];
  private readonly text: string;
  private readonly lineStarts = [0];

  constructor(
    readonly path: string,
    content: Buffer | string,
  ) {
    this.text =
      typeof content === 'string' ? content.replace(/\r\n?/g, '\n') : decodeXml(path, content).text;
    for (const { index } of this.text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
    this.assertWellFormed();
    const top = this.parse(this.text, 0);
    this.beside = top.filter(({ name }) => BESIDE_ROOT.includes(name));
    const [root, second] = top.filter((element) => !this.beside.includes(element));
    if (!root || second)
      throw faultAt(
        second?.at ?? this.locate(0),
        'A template has one root element.',
        'Put <structure> around all of it.',
      );
    this.root = root;
  }

  locate(offset: number): Location {
    let low = 0;
    let high = this.lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { path: this.path, line: low + 1, column: offset - (this.lineStarts[low] ?? 0) + 1 };
  }

  /** Parses the part of the file that starts at `offset`. */
  parse(text: string, offset: number): Element[] {
    const nesting = limit('nesting');
    const parser = new XMLParser({
      preserveOrder: true,
      captureMetaData: true,
      ignoreAttributes: false,
      attributeNamePrefix: '@',
      ignoreDeclaration: true,
      ignorePiTags: true,
      processEntities: false,
      parseTagValue: false,
      trimValues: false,
      maxNestedTags: nesting.value,
      stopNodes: STOP_NODES,
    });
    try {
      return this.elementsOf(parser.parse(text) as Parsed[], offset);
    } catch (error) {
      const { message } = error as Error;
      throw /nested/i.test(message)
        ? faultAt(
            this.locate(offset),
            `The nesting is over the limit of ${nesting.value} levels.`,
            `Flatten it, or raise ${nesting.variable}.`,
            'limit',
          )
        : faultAt(
            this.locate(offset),
            `Invalid XML: ${message.split('\n')[0]}`,
            'Correct the syntax.',
          );
    }
  }

  private elementsOf(nodes: Parsed[], offset: number): Element[] {
    return nodes.flatMap((node) => {
      const written = Object.keys(node).find((key) => key !== ':@') ?? '#text';
      if (written === '#text') return [];
      const name = tagOf(written);
      const { startIndex = 0 } = (node[XMLParser.getMetaDataSymbol() as symbol] ?? {}) as {
        startIndex?: number;
      };
      const inside = node[written] as Parsed[];
      const text = inside.map((child) => (child['#text'] as string | undefined) ?? '').join('');
      const attributes = Object.entries((node[':@'] ?? {}) as Record<string, string>).map(
        ([key, value]) => [key.slice(1).toLowerCase(), unescaped(value)] as const,
      );
      const start = offset + startIndex;
      const element = { name, at: this.locate(start), attributes: new Map(attributes) };
      if (!BODIES.includes(name))
        return { ...element, text, children: this.elementsOf(inside, offset) };
      const tag = /<(?:[^"'>]+|"[^"]*"|'[^']*')*>/y;
      tag.lastIndex = start;
      tag.test(this.text);
      return { ...element, text: '', children: [], raw: { text, offset: tag.lastIndex } };
    });
  }

  private assertWellFormed(): void {
    const markup = this.text.replace(/<!\[CDATA\[[^]*?(\]\]>|$)|<!--[^]*?(-->|$)/g, (all) =>
      ' '.repeat(all.length),
    );
    const entity = markup.indexOf('<!ENTITY');
    if (entity >= 0)
      throw faultAt(
        this.locate(entity),
        'Entity definitions are never expanded.',
        'Use a variable, or wrap the text in <![CDATA[ ]]>.',
      );
    // A body may start with a declaration of its own, and blank lines may come before the first.
    const text = this.text.replaceAll('<?xml', '<?xmm');
    const result = XMLValidator.validate(text);
    if (result === true) return;
    const hasSeveralRoots = /^Multiple possible root/.test(result.err.msg);
    if (hasSeveralRoots && XMLValidator.validate(`<all>${text}</all>`) === true) return;
    const { code, msg, line, col } = result.err;
    // A stray character is the one fault that the validator always places rightly.
    const fault = code !== 'InvalidChar' && findSyntaxFault(this.text);
    if (fault)
      throw faultAt(this.locate(fault.offset), `Invalid XML: ${fault.problem}`, fault.remedy);
    throw faultAt(
      { path: this.path, line, column: col || 1 },
      `Invalid XML: ${msg}`,
      'Close each tag and quote, and wrap text that has < or & in <![CDATA[ ]]>.',
    );
  }
}

import type { Alias, Document, LineCounter, Node, YAMLError } from 'yaml';
import { decodeText, PLAIN_FORM, type TextForm } from '../base/encoding';
import { yaml } from '../base/libraries';
import { limit } from '../base/limits';
import { formatNumber } from '../base/text';
import { parseYaml, tooDeep, YamlLimitError } from './parse-yaml';
import type { SavedFile } from './saved-file';

export interface Location {
  path: string;
  line: number;
  column: number;
}

/** Something wrong in a profile or a settings file. */
export interface Problem extends Location {
  message: string;
  /** Set if this may be a false alarm. */
  doubtful?: boolean;
}

/** Aliases may expand to this many times the size limit of a profile. */
const ALIAS_GROWTH = 10;
/** Each value counts as at least this many characters, since even a short one costs time to read. */
const MIN_VALUE_SIZE = 50;
const FRONT_MATTER = /^(---[ \t]*\n)([^]*?)^((?:---|\.\.\.)[ \t]*$[^]*)/m;

const LINE_START = /^[ \u00a0]*(-[ \u00a0]+){0,100}([^\n:#"']{1,80}:\u00a0+)?/gm;

const REMEDIES: Partial<Record<YAMLError['code'], string>> = {
  BAD_INDENT: 'Line the entries up, and close each bracket.',
  BLOCK_AS_IMPLICIT_KEY: 'Put a value that holds ": " in quotes, and line the keys up.',
  MISSING_CHAR: 'Check the quotes, and the space after each colon.',
  MULTILINE_IMPLICIT_KEY: 'Put ": ", a plain colon and a space, after each key.',
  TAB_AS_INDENT: 'Indent with spaces.',
};

/** A YAML file, or the front matter of a Markdown one, as people save them. It never throws. */
export class YamlFile {
  readonly path: string;
  readonly problems: Problem[] = [];
  form: TextForm = PLAIN_FORM;
  /** The file's text is `before + source + after`. */
  before = '';
  source = '';
  after = '';
  /** Undefined where the file cannot be parsed. */
  readonly document: Document | undefined;

  private readonly lines: LineCounter = new (yaml().LineCounter)();
  private readonly targets = new Map<Alias, Node>();
  private readonly maxDepth = limit('nesting').value;
  private aliased = 0;

  constructor(saved: SavedFile) {
    this.path = saved.path;
    if ('failure' in saved) this.report(0, saved.failure);
    else if (this.decode(saved.bytes, saved.absolute)) this.document = this.parse();
  }

  locate(offset: number): Location {
    const { line, col } = this.lines.linePos(offset);
    const skipped = this.before ? 1 : 0;
    return { path: this.path, line: Math.max(line, 1) + skipped, column: Math.max(col, 1) };
  }

  report(offset: number, message: string, doubtful = false): void {
    this.problems.push({ ...this.locate(offset), message, ...(doubtful && { doubtful }) });
  }

  resolve(node: unknown): unknown {
    return yaml().isAlias(node) ? this.targets.get(node) : node;
  }

  private decode(bytes: Buffer, path?: string): boolean {
    const decoded = decodeText(bytes, { path });
    if (!decoded) {
      this.report(0, 'The file is no text in a known encoding. Save the file as UTF-8.');
      return false;
    }
    this.form = decoded.form;
    if (!this.path.endsWith('.md')) {
      // A closing `---`, as front matter has, would start a second, empty document.
      const end = /\n---\s*$/.exec(decoded.text)?.index ?? decoded.text.length;
      [this.source, this.after] = [decoded.text.slice(0, end + 1), decoded.text.slice(end + 1)];
    } else if (!/^---[ \t]*\n/.test(decoded.text)) this.after = decoded.text;
    else {
      const match = FRONT_MATTER.exec(decoded.text);
      if (!match) this.report(0, 'The front matter is not closed. End it with a line of "---".');
      [, this.before = '', this.source = '', this.after = ''] = match ?? [];
    }
    // Text that is pasted from a web page has no-break spaces where YAML needs plain ones.
    if (this.source.includes('\u00a0'))
      this.source = this.source.replace(LINE_START, (start) => start.replaceAll('\u00a0', ' '));
    if (this.source.startsWith('```'))
      this.report(0, 'The file starts with a Markdown code fence. Remove the lines of "```".');
    return this.problems.length === 0;
  }

  private parse(): Document | undefined {
    let document: Document.Parsed | undefined;
    let second: Document.Parsed | undefined;
    try {
      [document, second] = parseYaml(this.source, this.lines, 2);
    } catch (error) {
      if (!(error instanceof YamlLimitError)) throw error;
      this.report(error.offset, error.message);
    }
    if (!document) return undefined;
    // Later syntax errors mostly follow from the first.
    const [error] = document.errors;
    if (error?.code === 'RESOURCE_EXHAUSTION') this.report(error.pos[0], tooDeep().message);
    else if (error) this.report(error.pos[0], explain(error));
    else this.measure(document.contents, 0, new Map());
    if (this.problems.length > 0) return undefined;
    if (second) this.setAside(second.range[0]);
    return document;
  }

  /** We ignore whatever follows the first document, but an edit must keep it. */
  private setAside(offset: number): void {
    const rest = this.source.slice(offset);
    [this.source, this.after] = [this.source.slice(0, offset), rest + this.after];
    if (/^[ \t]*(?!---|\.\.\.)[^\s#]|^---[ \t]+[^\s#]/m.test(rest))
      this.report(
        offset,
        'A second YAML document starts here, and is not read. Remove the "---".',
        true,
      );
  }

  /** Resolves each alias, and returns the size that `node` would have with its aliases expanded. */
  private measure(node: unknown, depth: number, anchors: Map<string, [Node, number]>): number {
    const { isAlias, isCollection, isNode, isPair, isScalar } = yaml();
    if (!isNode(node) || this.problems.length > 0) return 0;
    const offset = node.range?.[0] ?? 0;
    if (isAlias(node)) {
      const [target, size = 0] = anchors.get(node.source) ?? [];
      if (target) this.targets.set(node, target);
      else
        this.report(
          offset,
          `No anchor &${node.source} comes before *${node.source}. Put a value that starts with "*" in quotes.`,
        );
      this.countAlias(offset, size);
      return size;
    }
    if (depth > this.maxDepth) this.report(offset, tooDeep().message);

    let size = Math.max(MIN_VALUE_SIZE, isScalar(node) ? String(node.value).length : 0);
    const keys = new Set<unknown>();
    for (const item of isCollection(node) ? node.items : []) {
      if (isPair(item) && isScalar(item.key)) {
        const { value, range } = item.key;
        if (String(value).startsWith('\u3000'))
          this.report(
            range?.[0] ?? 0,
            'The line is indented with full-width spaces. Indent with plain ones.',
          );
        if (keys.has(value))
          this.report(range?.[0] ?? 0, `The key "${String(value)}" is given twice. Merge the two.`);
        keys.add(value);
      }
      for (const child of isPair(item) ? [item.key, item.value] : [item]) {
        size += this.measure(child, depth + 1, anchors);
      }
    }
    if (node.anchor) anchors.set(node.anchor, [node, size]);
    return size;
  }

  private countAlias(offset: number, size: number): void {
    const { value, variable } = limit('profileMegabytes');
    const most = value * ALIAS_GROWTH * 2 ** 20;
    if ((this.aliased += size) <= most) return;
    this.report(
      offset,
      `The aliases expand to over ${value * ALIAS_GROWTH} MB or ${formatNumber(Math.floor(most / MIN_VALUE_SIZE))} values. Use fewer aliases, or raise ${variable}.`,
    );
  }
}

function explain({ code, message }: YAMLError): string {
  return `Invalid YAML: ${message}. ${REMEDIES[code] ?? 'Correct the syntax here.'}`;
}

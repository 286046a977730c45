import { type Bytes, startsWith } from '../bytes/bytes';
import type { Span } from '../bytes/edit';
import { cutOff, wrongFormat } from '../bytes/flaw';

/** The longest match that a pattern may need. Longer text is not kept. */
const MAX_MATCH_LENGTH = 2 ** 15;
const STEP = 2 ** 18;

/** Text as it is stored, with one character for each byte. It is empty if it is too long to be a path. */
export interface Stored extends Span {
  text: string;
}

const BOM = '\xef\xbb\xbf';

/** Throws for a file that is clearly not text. `what` names the format in the error. */
export function scanText(bytes: Bytes, what: string): Scanner {
  const start = bytes.read(0, 1024);
  // eslint-disable-next-line no-control-regex -- they are what is counted.
  const controls = start.toString('latin1').match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls > 1 + start.length / 64) throw wrongFormat(what);
  // A sync tool or a crash can leave the file at its full size, with zeros for its end.
  const end = bytes.size === undefined ? undefined : bytes.read(Math.max(0, bytes.size - 16), 16);
  if (end?.every((byte) => byte === 0)) throw cutOff();
  return new Scanner(bytes, startsWith(bytes, BOM) ? BOM.length : 0);
}

/**
 * Goes forward through text of any size, with one character for each byte, so that an index is an
 * offset. `\s` would match a byte of many a Chinese character, so patterns spell their spaces out.
 */
export class Scanner {
  /** Where the last match began. */
  start = 0;
  private text = '';
  private at = 0;
  private isAllRead = false;

  constructor(
    private readonly bytes: Bytes,
    private base = 0,
    private readonly end = Infinity,
  ) {}

  get offset(): number {
    return this.base + this.at;
  }

  /** Goes past the next match of a global pattern. */
  find(pattern: RegExp): RegExpExecArray | undefined {
    for (;;) {
      this.fill();
      pattern.lastIndex = this.at;
      const match = pattern.exec(this.text);
      const sure = this.isAllRead ? this.text.length : this.text.length - MAX_MATCH_LENGTH;
      if (match && match.index <= sure) return this.pass(match);
      this.at = sure;
      if (this.isAllRead) return undefined;
    }
  }

  /** Like `find`, but reads no further than `end`, which no match may span. It stays put if there is none. */
  findBefore(pattern: RegExp, end: number): RegExpExecArray | undefined {
    const missing = end - this.base - this.text.length;
    if (missing > 0) this.readOn(missing);
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text.slice(0, Math.max(end - this.base, 0)));
    return match ? this.pass(match) : undefined;
  }

  /** Goes forward to an offset, if it is not there yet, and reads nothing on the way. */
  skipTo(offset: number): void {
    if (offset > this.base + this.text.length)
      [this.base, this.text, this.at] = [offset - 1, '', 1];
    else this.at = Math.max(this.at, offset - this.base);
  }

  /** Consumes a match of a sticky pattern at the current position, if there is one. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    this.fill();
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    return match ? this.pass(match) : undefined;
  }

  /** Goes past the next match that `isEnd` accepts, and gives what came before it. */
  upTo(pattern: RegExp, isEnd?: (match: string) => boolean): Stored {
    this.fill();
    const start = this.offset;
    const text = this.text;
    const at = this.at;
    for (let match = this.find(pattern); match; match = this.find(pattern)) {
      if (isEnd && !isEnd(match[0])) continue;
      const length = this.start - start;
      return {
        text: length > MAX_MATCH_LENGTH ? '' : text.slice(at, at + length),
        start,
        end: this.start,
      };
    }
    throw cutOff();
  }

  /** The rest of a string in double quotes, in which a backslash escapes. */
  quoted(): Stored {
    return this.upTo(/\\[^]|"/g, isQuote);
  }

  /** Up to the end of the line, without the spaces around it. */
  restOfLine(): Stored {
    this.take(/[ \t]+/y);
    const line = this.upTo(/[\r\n]|$/g);
    let { length } = line.text;
    while (/[ \t\0]/.test(line.text.charAt(length - 1))) length--;
    return { text: line.text.slice(0, length), start: line.start, end: line.start + length };
  }

  private pass(match: RegExpExecArray): RegExpExecArray {
    this.start = this.base + match.index;
    this.at = match.index + match[0].length;
    return match;
  }

  private fill(): void {
    if (!this.isAllRead && this.text.length - this.at <= 2 * MAX_MATCH_LENGTH) this.readOn(STEP);
  }

  private readOn(length: number): void {
    const next = this.base + this.text.length;
    const more = this.bytes.read(next, Math.min(length, this.end - next));
    // One character stays, so that `^` still knows where a line starts.
    const dropped = Math.max(0, this.at - 1);
    this.text = this.text.slice(dropped) + more.toString('latin1');
    this.base += dropped;
    this.at -= dropped;
    this.isAllRead = more.length < length;
  }
}

const isQuote = (match: string) => match === '"';

/** The part of some stored text between two of its indices. */
export function partOf({ text, start }: Stored, from: number, to = text.length): Stored {
  return { text: text.slice(from, to), start: start + from, end: start + to };
}

// Nearly all of a large scene is numbers. Searching bytes for one letter is many times faster than a pattern.
import type { Bytes } from '../../bytes/bytes';
import type { Span } from '../../bytes/edit';
import type { Scanner } from '../../syntax/scanner';

// A string within a script has its quotes escaped, and no line of its own.
export const STATEMENT =
  /^[ \t]*(?:createNode[ \t]+"?(\w+)|select[ \t]+-ne[ \t]+:?(\w+)|(file)[ \t]+(?=-))|setAttr(?:[ \t]+-\w+(?:[ \t]+\w+)?)*[ \t]+"\.([^"\r\n]+)"[ \t\r\n]+(?:-type[ \t]+"string(?:"|Array"[ \t]+\d+)[ \t\r\n]+|(?<="\.(?:uvt|uvTilingMode|ufe|useFrameExtension|cfe)"[ \t]+)(\w+))/gm;

/** The first line of each `STATEMENT` has a `t` or an `l`, which no number has. */
const T = 't'.charCodeAt(0);
const L = 'l'.charCodeAt(0);
const LINE_END = '\n'.charCodeAt(0);
/** A `STATEMENT` reaches into a later line only for its indent, or for `-type`. */
const NEW_LINE = /\n[ \t]*(?=[^ \t\r\n-]|-[^t])/;

const MIN_SPAN = 2 ** 6;
const MAX_SPAN = 2 ** 16;

/** Whole lines and the indent of the next, so that no statement reaches past `end`. */
interface Lines extends Span {
  /** Where that next line starts. */
  next: number;
}

/** Finds what `scanner.find(STATEMENT)` does, and skips the lines that hold only numbers. */
export class Statements {
  private lines: Lines | undefined = { start: 0, end: 0, next: 0 };
  private span = MIN_SPAN;

  constructor(
    private readonly bytes: Bytes,
    private readonly scanner: Scanner,
  ) {}

  next(): RegExpExecArray | undefined {
    const { scanner } = this;
    for (; this.lines; this.lines = this.linesFrom(Math.max(this.lines.next, scanner.offset))) {
      scanner.skipTo(this.lines.start);
      if (this.lines.end === Infinity) return scanner.find(STATEMENT);
      const match = scanner.findBefore(STATEMENT, this.lines.end);
      if (match) return match;
    }
    return undefined;
  }

  /** Starts at the next line that has one of the letters. Without line ends nearby, it takes all the rest. */
  private linesFrom(from: number): Lines | undefined {
    let start = from;
    for (let at = from; ;) {
      const chunk = this.bytes.readFrom(at, 1).subarray(0, MAX_SPAN);
      if (chunk.length === 0) return undefined;
      const t = chunk.indexOf(T);
      const l = (t < 0 ? chunk : chunk.subarray(0, t)).indexOf(L);
      const letter = l < 0 ? t : l;
      const lineEnd = chunk.lastIndexOf(LINE_END, letter < 0 ? chunk.length : letter);
      if (lineEnd >= 0) start = at + lineEnd + 1;
      at += letter < 0 ? chunk.length : letter;
      if (at - start > MAX_SPAN) return { start, end: Infinity, next: Infinity };
      if (letter < 0) continue;
      // Where there is little to skip, longer spans save calls.
      this.span = start - from < 4 * MIN_SPAN ? Math.min(2 * this.span, MAX_SPAN) : MIN_SPAN;
      return this.linesPast(start, at + this.span);
    }
  }

  private linesPast(start: number, least: number): Lines {
    for (const length of [4 * MIN_SPAN, MAX_SPAN]) {
      const match = NEW_LINE.exec(this.bytes.read(least, length).toString('latin1'));
      if (match)
        return { start, end: least + match.index + match[0].length, next: least + match.index + 1 };
    }
    return { start, end: Infinity, next: Infinity };
  }
}

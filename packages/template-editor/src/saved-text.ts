import { isAscii } from 'node:buffer';
import { iconv, OmoospaceError } from '@omoospace/core/base';
import { decodeXml } from '@omoospace/templates';
import { encodingFor } from './encoding';
import type { Splice } from './messages';

/** The text cannot be saved in the file's encoding. UTF-8 would hold it. */
export class EncodingError extends OmoospaceError {
  constructor(problem: string) {
    super('unwritable', problem, 'Save it as UTF-8 instead.');
  }
}

/** A file's bytes as text. Splices can be applied without changing any other byte. */
export class SavedText {
  readonly text: string;
  readonly encoding: string;
  /** That of the first line, which new lines get. */
  readonly lineEnd: string;
  /** The text with its byte order mark and original line ends. */
  private readonly raw: string;

  constructor(
    private readonly path: string,
    private readonly bytes: Buffer,
  ) {
    const { text, encoding, declared } = decodeXml(path, bytes);
    this.text = text;
    // Plain ASCII is read as UTF-8, but other programs will read new accents in the declared encoding.
    this.encoding = declared && isAscii(bytes) ? declared : encoding;
    this.raw = iconv().decode(bytes, this.encoding, { stripBOM: false });
    this.lineEnd = /\r\n?|\n/.exec(this.raw)?.[0] ?? '\n';
  }

  /** The bytes with these splices, which are in order and do not overlap. */
  with(splices: readonly Splice[], asUtf8 = false): Buffer {
    const real = splices.map((splice) => this.narrowed(splice));
    const text = spliced(this.text, real);
    const encoding = encodingFor(text, this, asUtf8);
    const isSameEncoding = encoding === this.encoding;
    if (text === this.text && isSameEncoding) return this.bytes;
    if (!iconv().encodingExists(encoding))
      throw new EncodingError(`The declaration names "${String(encoding)}", which is no encoding.`);
    if (isSameEncoding && !encode(this.raw, encoding).equals(this.bytes))
      throw new EncodingError(`The file has bytes that ${encoding} would not write back.`);

    const rawOffset = this.rawOffsets();
    const raw = spliced(
      this.raw,
      real.map(([from, to, insert]) => [rawOffset(from), rawOffset(to), insert]),
      this.lineEnd,
    );
    const bytes = encode(isSameEncoding ? raw : withMarkOf(encoding, raw), encoding);
    if (!this.readsAs(bytes, text)) throw new EncodingError(whyUnfit(text, encoding));
    return bytes;
  }

  /** Trims a splice to what really changes, so that deleted and retyped text keeps its line ends. */
  private narrowed([from, to, insert]: Splice): Splice {
    let start = 0;
    let end = insert.length;
    while (from < to && start < end && this.text[from] === insert[start])
      [from, start] = [from + 1, start + 1];
    while (from < to && start < end && this.text[to - 1] === insert[end - 1])
      [to, end] = [to - 1, end - 1];
    return [from, to, insert.slice(start, end)];
  }

  /** Maps offsets in `text` to offsets in `raw`. Offsets must be passed in ascending order. */
  private rawOffsets(): (offset: number) => number {
    let inText = 0;
    let inRaw = /^\uFEFF*/.exec(this.raw)?.[0].length ?? 0;
    return (offset) => {
      for (; inText < offset; inText++) inRaw += this.raw.startsWith('\r\n', inRaw) ? 2 : 1;
      return inRaw;
    };
  }

  /** Uses the template reader itself, since that has to guess an undeclared encoding. */
  private readsAs(bytes: Buffer, text: string): boolean {
    try {
      return decodeXml(this.path, bytes).text === text;
    } catch (error) {
      if (error instanceof OmoospaceError) return false;
      throw error;
    }
  }
}

function encode(raw: string, encoding: string): Buffer {
  return iconv().encode(raw, encoding, { addBOM: false });
}

/** UTF-16 and UTF-32 need a byte order mark, UTF-8 may keep one, and no other encoding has any. */
function withMarkOf(encoding: string, raw: string): string {
  if (/^utf-?8$/.test(encoding)) return raw;
  return raw.replace(/^\uFEFF*/, /^utf-?(16|32)/.test(encoding) ? '\uFEFF' : '');
}

function whyUnfit(text: string, encoding: string): string {
  const lost = [...new Set(text)].find(
    (sign) => iconv().decode(encode(sign, encoding), encoding) !== sign,
  );
  if (!lost) return `Saved as ${encoding}, the file would be read as another encoding.`;
  const line = text.slice(0, text.indexOf(lost)).split('\n').length;
  return `The file's encoding, ${encoding}, cannot hold "${lost}" in line ${line}.`;
}

function spliced(text: string, splices: readonly Splice[], lineEnd = '\n'): string {
  let done = 0;
  const pieces = splices.flatMap(([from, to, insert]) => {
    const kept = text.slice(done, from);
    done = to;
    return [kept, insert.replaceAll('\n', lineEnd)];
  });
  // With mixed line ends, a lone CR that ends up before an LF must remain a separate line break.
  return [...pieces, text.slice(done)]
    .filter(Boolean)
    .map((piece, index, all) =>
      piece[0] === '\n' && all[index - 1]?.endsWith('\r') ? `\n${piece}` : piece,
    )
    .join('');
}

import type { Bytes } from '../../bytes/bytes';
import { tooNew, wrongFormat } from '../../bytes/flaw';
import { decode, editOf, type Text } from '../../syntax/encodings';
import { type Scanner, scanText, type Stored } from '../../syntax/scanner';

const WHAT = 'USD layer';

/** What starts a comment, an asset path or a string. */
export const OPENINGS = String.raw`#|\/[/*]|@@@|@|"""|'''|["']`;

export function scanLayer(bytes: Bytes): Scanner {
  const scanner = scanText(bytes, WHAT);
  const [, major] = scanner.take(/[ \t\r\n]*#(?:usda|sdf)[ \t]+(\d+)[^\r\n]*/y) ?? [];
  if (!major) throw wrongFormat(WHAT);
  if (Number(major) > 1) throw tooNew(`version ${major} of USD's text`);
  return scanner;
}

/** False if the mark starts no comment. */
export function skipComment(scanner: Scanner, mark: string): boolean {
  if (mark === '#' || mark === '//') scanner.restOfLine();
  else if (mark === '/*') scanner.upTo(/\*\//g);
  else return false;
  return true;
}

/** Call after the opening `mark`. A path with an `@` stands between three of them. */
export function readAssetPath(scanner: Scanner, mark: string): Text {
  const stored =
    mark === '@' ? scanner.upTo(/@/g) : scanner.upTo(/\\@@@|@@@(?!@)/g, (end) => end === '@@@');
  const span = { start: stored.start - mark.length, end: stored.end + mark.length };
  const write = (value: string) => {
    const ends = value.includes('@') ? '@@@' : '@';
    return editOf(span, ends + value.replaceAll('@@@', '\\@@@') + ends);
  };
  return { value: decode(stored.text).replaceAll('\\@@@', '@@@'), write };
}

/** USD writes the bytes that it cannot print as `\xe5`, and reads `\345` too. */
export function unescaped(stored: Stored, quote: string): Text {
  const bytes = stored.text.replace(
    /\\(?:x([\da-f]{2})|([0-7]{1,3})|([^]))/gi,
    (_, hex?: string, octal = '', plain?: string) =>
      plain ?? String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal as string, 8)),
  );
  const escaped = (value: string) =>
    value.replace(/[\\"']/g, (mark) =>
      mark === '\\' || quote.includes(mark) ? `\\${mark}` : mark,
    );
  return { value: decode(bytes), write: (value) => editOf(stored, escaped(value)) };
}

export function readString(scanner: Scanner, quote: string): Stored {
  return scanner.upTo(
    /\\[^]|"""|'''|["']/g,
    (mark) => mark === quote || (quote.length === 1 && mark.startsWith(quote)),
  );
}

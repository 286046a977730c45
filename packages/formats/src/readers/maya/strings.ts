import { decode, editOf, type Text } from '../../syntax/encodings';
import type { Scanner } from '../../syntax/scanner';

/** Maya breaks a long string into `( "…" + "…" )`. The span holds the quotes. */
export function readString(scanner: Scanner, codeset: string | undefined): Text | undefined {
  const opening = scanner.take(/(\([ \t\r\n]*)?"/y);
  if (!opening) return undefined;
  const { start } = scanner;
  let stored = scanner.quoted().text;
  while (opening[1] && scanner.take(/[ \t\r\n]*\+[ \t\r\n]*"/y)) {
    const { text } = scanner.quoted();
    if (stored.length <= 4096) stored += text;
  }
  if (opening[1]) scanner.take(/[ \t\r\n]*\)/y);
  if (stored.length > 4096) return undefined;
  const value = decode(stored, codeset).replace(
    /\\(.)/g,
    (_, next: string) => ESCAPES[next] ?? next,
  );
  const old = { text: stored, start, end: scanner.offset };
  return { value, write: (next) => editOf(old, quoted(next), codeset) };
}

export const quoted = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r' };

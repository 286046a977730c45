import { isAscii, isUtf8 } from 'node:buffer';
import { iconv } from '@omoospace/core/base';
import { type Edit, type Span, RelinkError } from '../bytes/edit';
import { bytesOfText, undecoded } from './code-pages';

const isDeclared = (encoding?: string): encoding is string =>
  !!encoding && !/^utf/i.test(encoding) && iconv().encodingExists(encoding);

/**
 * Takes bytes, or text with one character for each byte. Older programs write the code page of their
 * Windows, and few say which it is. Such bytes stay undecoded until the disk's names settle that.
 */
export function decode(stored: string | Buffer, declared?: string): string {
  const bytes = typeof stored === 'string' ? Buffer.from(stored, 'latin1') : stored;
  if (declared && !isAscii(bytes) && isDeclared(declared)) return iconv().decode(bytes, declared);
  return isUtf8(bytes) ? bytes.toString() : undecoded(bytes);
}

/** A value in a scene. Where the format can be rewritten, `write` puts another in its place. */
export interface Text {
  value: string;
  write?: (value: string) => Edit | Edit[];
}

export const readOnly = (text: Text | undefined): Text | undefined => text && { value: text.value };

/** Puts text in the place of `old`, in the file's own encoding. */
export function editOf({ start, end }: Span, text: string, declared?: string): Edit {
  if (!isDeclared(declared)) return { start, end, bytes: bytesOfText(text) };
  const bytes = iconv().encode(text, declared);
  if (iconv().decode(bytes, declared) === text) return { start, end, bytes };
  throw new RelinkError(`it is written in the encoding ${declared}, which cannot spell ${text}`);
}

/** Text that escapes nothing. */
export function plainText(stored: Span & { text: string }): Text {
  return { value: decode(stored.text), write: (value) => editOf(stored, value) };
}

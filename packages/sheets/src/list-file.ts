import { assertEncodingExists, decodeText, limit, OmoospaceError } from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { tryReadFile } from '@omoospace/core/profile';

/** A sheet or a cut, as it was saved. */
export interface ListFile {
  /** Absolute. */
  path: string;
  bytes: Buffer;
  /** The encoding of a text file that does not declare one. */
  encoding?: string;
}

export function readListFile(disk: Disk, path: string, encoding?: string): ListFile {
  const saved = tryReadFile(disk, '', path, limit('listMegabytes'));
  if ('failure' in saved) throw refusal(path, '', saved.failure);
  assertEncodingExists(encoding || undefined);
  return { path, bytes: saved.bytes, encoding };
}

/** `place` is a file, or a line of one. */
export function refusal(place: string, problem: string, remedy: string): OmoospaceError {
  return new OmoospaceError('invalid-option', `${place}: ${problem}`.trim(), remedy);
}

export const isZip = ({ bytes }: ListFile) => bytes.toString('latin1', 0, 3) === 'PK\x03';

/** Excel saves CSV in its system's code page, and on a Mac in Mac Roman. */
const SHEET_ENCODINGS = ['cp1254', 'big5', 'cp949', 'mac-roman'];

/** Its text, with `\n` line ends. */
export function textOf({ path, bytes, encoding }: ListFile): string {
  const decoded = decodeText(bytes, {
    encoding: encoding || undefined,
    also: SHEET_ENCODINGS,
    path,
    remedy: 'pass --encoding',
  });
  if (decoded) return decoded.text;
  throw refusal(path, 'It is no text in a known encoding.', 'Save it as .xlsx or as "CSV UTF-8".');
}

import { isUtf8 } from 'node:buffer';
import { OmoospaceError } from '@omoospace/core/base/error';
import { iconv } from '@omoospace/core/base/libraries';
import { limit } from '@omoospace/core/base/limits';
import type { Disk } from '@omoospace/core/disk/disk';
import { decodeText } from '@omoospace/core/profile/encoding';
import { readSavedFile } from '@omoospace/core/profile/saved-file';
import { readingsOf } from './code-pages';

/** A sheet or a cut, as it was saved. */
export interface ListFile {
  /** Absolute. */
  path: string;
  bytes: Buffer;
  /** Of a text that does not state its own. */
  encoding?: string;
}

export function readListFile(disk: Disk, path: string, encoding?: string): ListFile {
  const saved = readSavedFile(disk, '', path, limit('listMegabytes'));
  if ('failure' in saved) throw refusal(path, '', saved.failure);
  if (encoding && !iconv().encodingExists(encoding.trim()))
    throw new OmoospaceError(
      'invalid-option',
      `There is no encoding "${encoding}".`,
      'Give one such as windows-1250, gbk or shift_jis.',
    );
  return { path, bytes: saved.bytes, encoding };
}

/** `place` is a file, or a line of one. */
export function refusal(place: string, problem: string, remedy: string): OmoospaceError {
  return new OmoospaceError('invalid-option', `${place}: ${problem}`.trim(), remedy);
}

export const isZip = ({ bytes }: ListFile) => bytes.toString('latin1', 0, 3) === 'PK\x03';

/** Its text, with `\n` line ends. */
export function textOf({ path, bytes, encoding }: ListFile): string {
  const isMarked = /^(efbbbf|fffe|feff|0000feff)/.test(bytes.toString('hex', 0, 4));
  const tidy = (text: string) => decodeText(Buffer.from(text))?.text ?? text;
  if (encoding && !isMarked) return tidy(iconv().decode(bytes, encoding));
  if (isMarked || bytes.includes(0) || isUtf8(bytes)) {
    const text = decodeText(bytes)?.text;
    if (text !== undefined) return text;
    throw refusal(
      path,
      'It is no text in a known encoding.',
      'Save it as .xlsx or as "CSV UTF-8".',
    );
  }
  const { readings, isSettled } = readingsOf(bytes);
  if (isSettled && readings[0]) return tidy(readings[0].text);
  const choices = readings.map((each) => `--encoding=${each.encoding} for "${each.sample}"`);
  throw refusal(
    path,
    'Its encoding cannot be detected.',
    `Pass ${[...choices.slice(0, 4), 'another --encoding'].join(', or ')}. Or save it as UTF-8.`,
  );
}

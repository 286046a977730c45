// The one place where the bytes of a text file become text.
import { isUtf8 } from 'node:buffer';
import { channel } from 'node:diagnostics_channel';
import { OmoospaceError } from './error';
import { iconv, jschardet } from './libraries';
import { pathFrom } from './paths';
import { clearProgress } from './progress-line';
import { printable } from './text';

/** How a text file was saved, so that an edit can save it the same way. */
export interface TextForm {
  encoding: string;
  bom: boolean;
  lineEnd: string;
}

export const PLAIN_FORM: TextForm = { encoding: 'utf-8', bom: false, lineEnd: '\n' };

/** Kept short: each extra encoding makes a short text likelier to be misread. */
const TEXT_ENCODINGS = [
  ...['utf-8', 'utf-8-sig', 'utf-16', 'utf-16-le', 'utf-16-be', 'utf-32', 'utf-32-le', 'utf-32-be'],
  ...['cp1252', 'cp1250', 'cp1251', 'gb18030', 'cp932'],
];

export interface DecodeOptions {
  /** The encoding that the file declares or the user gave. Only a byte order mark overrides it. */
  encoding?: string;
  /** Extra encodings to consider when guessing. */
  also?: readonly string[];
  /** The file's absolute path. If given, a guessed encoding is reported to the user. */
  path?: string;
  /** What to do if the guess is wrong. */
  remedy?: string;
}

const guesses = channel('omoospace:encoding-guess');

export const hasBom = (bytes: Buffer) =>
  /^(efbbbf|fffe|feff|0000feff)/.test(bytes.toString('hex', 0, 4));

/** Returns iconv-lite's name for the encoding, or undefined for binary data. */
export function detectEncoding(bytes: Buffer, candidates = TEXT_ENCODINGS): string | undefined {
  if (isUtf8(bytes) && !bytes.includes(0)) return 'utf-8';
  const options = { includeEncodings: candidates, maxBytes: bytes.length };
  const name = jschardet().chardet.detect(bytes, options).encoding?.toLowerCase();
  // These names omit the byte order, which an edit must keep.
  if (name === 'utf-16' || name === 'utf-32') return name + (bytes[0] === 0xff ? 'le' : 'be');
  return name?.replace(/-sig$/, '').replace(/-(?=[lb]e$)/, '');
}

/** The text with `\n` line ends and no byte order mark. Undefined for binary data. */
export function decodeText(
  bytes: Buffer,
  { encoding: given, also = [], path, remedy = 'save it as UTF-8' }: DecodeOptions = {},
): { text: string; form: TextForm } | undefined {
  const bom = hasBom(bytes);
  const stated = bom ? undefined : given;
  const encoding = stated ?? detectEncoding(bytes, [...TEXT_ENCODINGS, ...also]);
  if (!encoding || (encoding === 'utf-8' && !isUtf8(bytes))) return undefined;
  if (!stated && !encoding.startsWith('utf') && path) guesses.publish({ path, encoding, remedy });

  const raw = encoding === 'utf-8' ? bytes.toString() : iconv().decode(bytes, encoding);
  const lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? '\n';
  // eslint-disable-next-line no-control-regex -- DOS tools end a file with Ctrl+Z.
  const text = raw.replace(/^\uFEFF+|\u001a$/g, '').replace(/\r\n?/g, '\n');
  return { text, form: { encoding, bom, lineEnd } };
}

/** Undefined if the file's encoding has no way to write some of the text. */
export function encodeText(text: string, { encoding, bom, lineEnd }: TextForm): Buffer | undefined {
  const raw = text.replaceAll('\n', lineEnd);
  const bytes = iconv().encode(raw, encoding, { addBOM: bom });
  return iconv().decode(bytes, encoding) === raw ? bytes : undefined;
}

export function assertEncodingExists(name: string | undefined): void {
  if (name === undefined || iconv().encodingExists(name)) return;
  throw new OmoospaceError(
    'invalid-option',
    `There is no encoding "${String(name)}".`,
    'Give one such as windows-1250, cp437, gbk or shift_jis.',
  );
}

/** Runs a command, and reports each guessed encoding once per file. */
export async function reportingGuesses<T>(
  say: (line: string) => void,
  run: () => Promise<T>,
): Promise<T> {
  const reported = new Set<string>();
  const tell = (guess: unknown) => {
    const { path, encoding, remedy } = guess as Record<'path' | 'encoding' | 'remedy', string>;
    if (reported.has(path)) return;
    reported.add(path);
    const shown = printable(pathFrom(process.cwd(), path) ?? path);
    clearProgress();
    say(
      `${shown} was read as ${encoding}, which is a guess. If its text comes out wrong, ${remedy}.`,
    );
  };
  guesses.subscribe(tell);
  try {
    return await run();
  } finally {
    guesses.unsubscribe(tell);
  }
}

// The syntax of a .gitattributes.
import { globTest } from '../base/globs';
import { baseName } from '../base/paths';
import { foldedForGit } from './git-ignore';

export interface AttributeLine {
  /** Without its quotes. For a macro, `[attr]` and its name. */
  pattern: string;
  attributes: string[];
}

const LINE = /^[ \t]*(?:"((?:[^"\\]|\\.)*)"|([^ \t#][^ \t]*))[ \t]*(.*)$/s;
const ESCAPES: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** One character per UTF-8 byte, since git matches bytes. */
const asByteString = (text: string) =>
  /[^ -~]/.test(text) ? Buffer.from(text).toString('latin1') : text;

export function readAttributeLines(text: string): AttributeLine[] {
  return text.split('\n').flatMap((line) => {
    const [, quoted, bare, rest = ''] = LINE.exec(line) ?? [];
    const pattern = quoted === undefined ? bare : unquoted(quoted);
    // Git refuses a negative pattern here.
    if (!pattern || pattern.startsWith('!')) return [];
    return { pattern, attributes: rest.match(/\S+/g) ?? [] };
  });
}

/** As in C, where an octal escape is one byte. */
function unquoted(text: string): string {
  const bytes = asByteString(text).replace(/\\([0-3][0-7]{2}|.)/gs, (_, escape: string) =>
    escape.length === 3 ? String.fromCharCode(parseInt(escape, 8)) : (ESCAPES[escape] ?? escape),
  );
  return Buffer.from(bytes, 'latin1').toString();
}

/** Escapes a pattern for the start of a line. Spaces are written as Git LFS writes them. */
export function writtenPattern(pattern: string): string {
  return pattern
    .replace(/\\([^ \t\r\n])|\\?[ \t\r\n]/g, (text, escaped?: string) =>
      escaped ? text : '[[:space:]]',
    )
    .replace(/^[#!"]/, '\\$&');
}

/** Unlike in a .gitignore, a pattern that matches a folder does not apply to its files. */
export function matcherOf(pattern: string, ignoresCase = false): (path: string) => boolean {
  let isMatch: ((path: string) => boolean) | undefined;
  const read = (text: string) => asByteString(ignoresCase ? foldedForGit(text) : text);
  // Git has no groups, and lets any character be escaped. picomatch would read `\d` as a digit.
  const glob = read(pattern.replace(/^\//, '')).replace(
    /\\(.)|[()|+"]/gs,
    (text, escaped?: string) =>
      /\w/.test(escaped ?? '') ? (escaped ?? '') : `\\${escaped ?? text}`,
  );
  const options = {
    dot: true,
    nobrace: true,
    noextglob: true,
    nonegate: true,
    posix: true,
    literalBrackets: false,
    windows: false,
  };
  // Without the `./`, picomatch also lets `Rig[1]` match that literal text.
  return (path) =>
    (isMatch ??= globTest(`./${glob}`, options))(
      read(pattern.includes('/') ? path : baseName(path)),
    );
}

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

/** A character for each byte, which is how git counts. */
const bytesOf = (text: string) =>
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
  const bytes = bytesOf(text).replace(/\\([0-3][0-7]{2}|.)/gs, (_, escape: string) =>
    escape.length === 3 ? String.fromCharCode(parseInt(escape, 8)) : (ESCAPES[escape] ?? escape),
  );
  return Buffer.from(bytes, 'latin1').toString();
}

/** A pattern as it starts a line. Git LFS writes a space so too. */
export function writtenPattern(pattern: string): string {
  return pattern
    .replace(/\\([^ \t\r\n])|\\?[ \t\r\n]/g, (text, escaped?: string) =>
      escaped ? text : '[[:space:]]',
    )
    .replace(/^[#!"]/, '\\$&');
}

/** Unlike in a .gitignore, a pattern that matches a folder does not reach its files. */
export function matcherOf(pattern: string, ignoresCase = false): (path: string) => boolean {
  let isMatch: ((path: string) => boolean) | undefined;
  const read = (text: string) => bytesOf(ignoresCase ? foldedForGit(text) : text);
  // Git has no groups, and escapes any character. The library would read `\d` as a digit.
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
  // Without the dot, the library lets `Rig[1]` match that very text.
  return (path) =>
    (isMatch ??= globTest(`./${glob}`, options))(
      read(pattern.includes('/') ? path : baseName(path)),
    );
}

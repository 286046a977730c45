// Values go by the environment, which a shell expands without reading the result as syntax.
import { inContext } from './escape';
import type { Piece } from './substitute';

export interface ShellLine {
  line: string;
  env: Record<string, string>;
  /** Why it must not run. */
  refusal?: string;
}

export function escapeShell(pieces: readonly Piece[], isCmd: boolean): ShellLine {
  const env: Record<string, string> = {};
  const nameFor = (value: string) => {
    const name = `OMOOSPACE_VALUE_${Object.keys(env).length}`;
    env[name] = value;
    return name;
  };
  if (isCmd) return { ...forCmd(pieces, nameFor), env };
  const line = inContext(
    pieces.map((piece) =>
      typeof piece === 'string' ? piece : { ...piece, raw: isPercent(piece) },
    ),
    { '"': '"', "'": "'" },
    (value, opener) => {
      const reference = `\${${nameFor(value)}}`;
      return opener === '"' ? reference : `${opener}"${reference}"${opener}`;
    },
    (opener) => opener !== "'",
  );
  return { line: line.join(''), env };
}

const isPercent = ({ name }: Exclude<Piece, string>) => name === 'PERCENT';

/** A line that ends within the text of an `echo`, and not in the name of a file that it writes to. */
const IN_ECHO =
  /(?:^|[&|(]|\b(?:do|else)\s|\bif\s[^&|]*\s|>\s*\S+\s)\s*@?echo[\s.:(](?:[^&|<>]|>&\d)*$/i;

/** `cmd` hands quotes on as they are: `echo` would print them, and a program needs them around a space. */
function forCmd(pieces: readonly Piece[], nameFor: (value: string) => string) {
  const texts = pieces.map((piece) =>
    typeof piece === 'string' ? piece : isPercent(piece) ? piece.text : undefined,
  );
  /** The author's own syntax, without what is quoted or escaped. */
  const syntaxOf = (end?: number) =>
    texts
      .slice(0, end)
      .map((text) => text ?? 'x')
      .join('')
      .replace(/"[^"]*"|\^./g, 'x');
  const hasPipe = /(?<!\|)\|(?!\|)/.test(syntaxOf());
  let line = '';
  let refusal = undefined as string | undefined;
  for (const [index, piece] of pieces.entries()) {
    if (typeof piece === 'string' || isPercent(piece)) {
      // A lone mark would pair with the first of a value's two.
      line += texts[index]?.replace(/!\w+!|\^?!/g, (mark) =>
        mark.length > 2 ? mark : `!${nameFor('!')}!`,
      );
      continue;
    }
    const value = piece.text;
    const before = syntaxOf(index);
    const isQuoted = before.includes('"');
    const isEchoed = IN_ECHO.test(before.replace(/".*/s, ''));
    // Each side of a pipe is read a second time, and so is what a script such as npm.cmd is given.
    const syntax = hasPipe
      ? isEchoed && !isQuoted
        ? /["%\r\n&|<>^]/
        : /["%\r\n]/
      : isEchoed
        ? undefined
        : /["\r\n]/;
    const [mark] = syntax?.exec(value) ?? [];
    if (mark) refusal ??= `cmd would read the ${JSON.stringify(mark)} in ${piece.name} as its own`;
    // By itself, such a word would switch the echo or print its state.
    if (isEchoed && !isQuoted && /^\s*(on|off)?\s*$/i.test(value))
      line = line.replace(/(?<=\becho)\s+$/i, ':');
    const isLast = !isQuoted || texts[index + 1]?.startsWith('"');
    // To a program, a backslash before a quote makes it part of the text.
    const held = isEchoed || !isLast ? value : value.replace(/\\+$/, '$&$&');
    // Windows has no empty variable, and would leave its name standing.
    const reference = held === '' ? '' : `!${nameFor(held)}!`;
    line += isQuoted || isEchoed ? reference : `"${reference}"`;
  }
  return { line, ...(refusal && { refusal }) };
}

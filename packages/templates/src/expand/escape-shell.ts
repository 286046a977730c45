// Values are passed as environment variables, which a shell expands without parsing the result.
import { inContext } from './escape';
import type { Piece } from './substitute';

export interface ShellLine {
  line: string;
  env: Record<string, string>;
  /** Why the line is unsafe to run. */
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

/** Matches a line that ends within the text of an `echo`, and not within the file name of a redirect. */
const IN_ECHO =
  /(?:^|[&|(]|\b(?:do|else)\s|\bif\s[^&|]*\s|>\s*\S+\s)\s*@?echo[\s.:(](?:[^&|<>]|>&\d)*$/i;

/** `cmd` does not strip quotes: `echo` would print them, but a program needs them around a space. */
function forCmd(pieces: readonly Piece[], nameFor: (value: string) => string) {
  const texts = pieces.map((piece) =>
    typeof piece === 'string' ? piece : isPercent(piece) ? piece.text : undefined,
  );
  /** The template's own shell syntax, without quoted or escaped text. */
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
      // A lone `!` would pair with the opening `!` of a value's reference.
      line += texts[index]?.replace(/!\w+!|\^?!/g, (mark) =>
        mark.length > 2 ? mark : `!${nameFor('!')}!`,
      );
      continue;
    }
    const value = piece.text;
    const before = syntaxOf(index);
    const isQuoted = before.includes('"');
    const isEchoed = IN_ECHO.test(before.replace(/".*/s, ''));
    // cmd parses each side of a pipe a second time, and also the arguments of a script such as npm.cmd.
    const unsafeCharacters = hasPipe
      ? isEchoed && !isQuoted
        ? /["%\r\n&|<>^]/
        : /["%\r\n]/
      : isEchoed
        ? undefined
        : /["\r\n]/;
    const [mark] = unsafeCharacters?.exec(value) ?? [];
    if (mark) refusal ??= `cmd would read the ${JSON.stringify(mark)} in ${piece.name} as its own`;
    // On its own, such a value would turn echo on or off, or print its state.
    if (isEchoed && !isQuoted && /^\s*(on|off)?\s*$/i.test(value))
      line = line.replace(/(?<=\becho)\s+$/i, ':');
    const precedesClosingQuote = !isQuoted || texts[index + 1]?.startsWith('"');
    // A program reads a backslash before a quote as an escape.
    const held = isEchoed || !precedesClosingQuote ? value : value.replace(/\\+$/, '$&$&');
    // Windows has no empty variables, so the reference would stay unexpanded.
    const reference = held === '' ? '' : `!${nameFor(held)}!`;
    line += isQuoted || isEchoed ? reference : `"${reference}"`;
  }
  return { line, ...(refusal && { refusal }) };
}

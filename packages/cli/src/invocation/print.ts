import { stripVTControlCharacters } from 'node:util';
import { printable, type TextStyle, toJson, wantsColour } from '@omoospace/core/base';
import type { Invocation, Output } from './terminal';

export const asLines = (lines: readonly string[]) => lines.map((line) => `${line}\n`).join('');

export function printLines(output: Output, lines: readonly string[]): void {
  if (lines.length > 0) output.write(asLines(lines.map(printable)));
}

/** Prints a text to stdout, and then the warnings that came with it to stderr. */
export function printText(
  { stdout, stderr, env, flags }: Invocation,
  format: (style: TextStyle) => string,
): void {
  let warnings = '';
  const warn = (lines: readonly string[]) => void (warnings += asLines(lines));
  const coloured = !flags.json && wantsColour(stdout, env);
  stdout.write(format({ coloured, verbose: flags.verbose, warn }));
  // A formatter colours for stdout, but stderr may be a file.
  if (warnings) stderr.write(stderr.isTTY ? warnings : stripVTControlCharacters(warnings));
}

/** Prints a result as text, or with `--json` as data. The warnings are the same for both. */
export function printResult(
  invocation: Invocation,
  data: unknown,
  format: (style: TextStyle) => string,
): void {
  printText(invocation, (style) => {
    const text = format(style);
    return invocation.flags.json ? toJson(data) : text;
  });
}

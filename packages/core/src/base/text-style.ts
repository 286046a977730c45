import { formatNumber } from './text';

/** How a result is written for a person. */
export interface TextStyle {
  coloured?: boolean;
  /** Lists everything, however long. */
  verbose?: boolean;
  /** Takes the warnings, which otherwise stay in the text. */
  warn?: (lines: readonly string[]) => void;
}

/** A longer list is cut, and then shows its first `SHOWN_OF_LONG_LIST` items. */
export const LONG_LIST = 50;
export const SHOWN_OF_LONG_LIST = 20;

export const describeRest = (rest: number, flag = '--verbose') =>
  `and ${formatNumber(rest)} more, which ${flag} lists`;

/** The lines, or of a long list the first ones and a count of the rest. */
export function abridged(lines: readonly string[], { verbose }: TextStyle, indent = ''): string[] {
  if (verbose || lines.length <= LONG_LIST) return [...lines];
  const rest = describeRest(lines.length - SHOWN_OF_LONG_LIST);
  return [...lines.slice(0, SHOWN_OF_LONG_LIST), indent + rest];
}

/** Hands warnings to `warn`. Returns those that stay in the text. */
export function asWarnings(lines: readonly string[], { warn }: TextStyle): readonly string[] {
  if (!warn) return lines;
  warn(lines);
  return [];
}

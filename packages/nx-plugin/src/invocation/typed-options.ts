import type { Schema } from '@omoospace/generators';

/** What Nx hands over for an option that takes text. */
export type Typed = string | number;

/**
 * An option's text as it was typed. Nx's parser turns `1.10` into 1.1 before any schema is
 * consulted, so a number is looked up again on the command line.
 */
export function textOf(value: Typed, option: string, argv?: readonly string[]): string;
export function textOf(
  value: Typed | undefined,
  option: string,
  argv?: readonly string[],
): string | undefined;
export function textOf(
  value: Typed | undefined,
  option: string,
  argv: readonly string[] = process.argv,
) {
  if (typeof value !== 'number') return value;
  const bare = (flag = '') => flag.replaceAll('-', '').toLowerCase();
  const candidates = argv.flatMap((word, index) => {
    const [, flag = argv[index - 1], text = word] = /^(--[^=]+)=(.*)$/.exec(word) ?? [];
    return text.trim() !== '' && Number(text) === value
      ? { text, isNamed: bare(flag) === bare(option) }
      : [];
  });
  return (candidates.find(({ isNamed }) => isNamed) ?? candidates[0])?.text ?? String(value);
}

/** Restores the typed text of each string option that Nx has parsed as a number. */
export function asTyped<Options extends object>(options: Options, { properties }: Schema): Options {
  const entries = Object.entries(options).map(([key, value]: [string, Typed | Typed[]]) => {
    if (/^(number|integer)$/.test(properties[key]?.type ?? '')) return [key, value];
    return [
      key,
      Array.isArray(value) ? value.map((each) => textOf(each, key)) : textOf(value, key),
    ];
  });
  return Object.fromEntries(entries) as Options;
}

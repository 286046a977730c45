const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/**
 * Masks the login of each URL in a text, and its query, which authorises a signed URL. A user name
 * alone may be a token. A URL that was treated as a path has only one slash.
 */
export function withoutLogins(text: string): string {
  if (!/https?:/i.test(text)) return text;
  return text.replace(/https?:[/\\]{1,2}[^\s"'<>]+/gi, (url) =>
    url.replace(/^(\w+:[/\\]+)[^/\\?#]+@/, '$1***@').replace(/\?.*[^.,:;)]/, '?***'),
  );
}

/**
 * Escapes characters that would move a terminal's cursor, end a line or reverse the text's
 * direction, and the markers of CI log commands: a leading `::`, `##[` and `##vso[`. Also masks the
 * password of a URL that was typed in place of a path.
 */
export function printable(text: string): string {
  return withoutLogins(text).replace(
    /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]|:(?<=^\s*:)(?=:)|\[(?<=##(?:vso)?\[)/gu,
    (character) =>
      ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function formatNumber(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function count(number: number, noun: string): string {
  return `${formatNumber(number)} ${noun}${number === 1 ? '' : 's'}`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return power === 0
    ? `${bytes} B`
    : `${(bytes / 1024 ** power).toFixed(1)} ${'KMGT'[power - 1]}iB`;
}

const COLOURS = { bold: 1, dim: 2, italic: 3, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export function painter(coloured = false): Paint {
  return (colour, text) => (coloured ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text);
}

/** Colour is for a person at a terminal, who may opt out with NO_COLOR. */
export function wantsColour(
  stream: { isTTY?: boolean },
  env: Record<string, string | undefined>,
): boolean {
  return stream.isTTY === true && !env['NO_COLOR'] && env['TERM'] !== 'dumb';
}

export function toJson(value: unknown): string {
  // JSON does not escape these characters, and a terminal would act on them.
  const json = JSON.stringify(value, undefined, 2).replace(
    /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    printable,
  );
  return `${json}\n`;
}

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** Whether a spreadsheet would run a cell with this text. */
export const isFormula = (text: string) => /^\s*[=+\-@](?![\d.,]*$)/.test(text);

let collator: Intl.Collator | undefined;

/** Puts `SH9` before `SH10`. One collator serves all calls, since making one is slow. */
export function compareNaturally(a: string, b: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b);
}

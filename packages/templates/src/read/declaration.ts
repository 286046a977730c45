// The editor's page uses this too, so it imports nothing.

/** A declaration ends within this many characters of a file's start. */
export const DECLARATION_LENGTH = 200;

/** The encoding that an XML declaration names, and where that name stands. */
export function declaredEncoding(
  text: string,
): { name: string; from: number; to: number } | undefined {
  const start = text.slice(0, DECLARATION_LENGTH);
  const [all = '', name] = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start) ?? [];
  return name ? { name, from: all.length - name.length, to: all.length } : undefined;
}

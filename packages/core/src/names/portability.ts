const RESERVED = /^(con|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]) *(\.|$)/i;
// eslint-disable-next-line no-control-regex -- Windows refuses control characters.
const FORBIDDEN = /[<>:"/\\|?*\u0000-\u001f]/;
const MAX_NAME_BYTES = 255;

/** Why some system rejects this name, worded to follow the name. Undefined if all accept it. */
export function whyNotPortable(name: string): string | undefined {
  if (RESERVED.test(name)) return 'is a device name on Windows';
  const character = FORBIDDEN.exec(name)?.[0];
  if (character) {
    return `holds ${character < ' ' ? 'a control character' : character}, which Windows forbids`;
  }
  if (/[. ]$/.test(name)) return 'ends in a dot or a space, which Windows drops';
  // Node decodes each byte that is not UTF-8 to this.
  if (name.includes('\uFFFD')) return 'is not valid UTF-8, which macOS requires';
  if (name.length > MAX_NAME_BYTES / 3 && Buffer.byteLength(name) > MAX_NAME_BYTES) {
    return `is longer than the ${MAX_NAME_BYTES} bytes that Linux allows`;
  }
  return undefined;
}

/** A quick pre-test: false means that all the names are portable, but true may be a false positive. */
export function mayBeUnportable(list: readonly string[]): boolean {
  if (list.some((name) => name.length > MAX_NAME_BYTES)) return true;
  const names = `/${list.join('/')}/`;
  return /[^\w./ -]|[. ]\//.test(names) || /\/(con|prn|aux|nul|com\d|lpt\d)[./ ]/i.test(names);
}

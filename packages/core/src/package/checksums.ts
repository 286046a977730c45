export const CHECKSUMS_NAME = 'SHA256SUMS';

/** As `sha256sum` writes them. No packed name holds a backslash or a line end, so none needs escaping. */
export function writeChecksums(digests: ReadonlyMap<string, string>): string {
  return [...digests].map(([path, digest]) => `${digest}  ${path}\n`).join('');
}

export function readChecksums(text: string): Map<string, string> {
  const lines = text.split(/\r?\n/).map((line) => /^([0-9a-f]{64}) [ *](.+)$/s.exec(line));
  return new Map(lines.flatMap((match) => (match?.[1] && match[2] ? [[match[2], match[1]]] : [])));
}

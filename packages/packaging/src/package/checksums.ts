import { decodeText } from '@omoospace/core/base';
import { CHECKSUMS_NAME } from '@omoospace/core/names';

/** The SHA-256 of each file, keyed by its path in NFC. */
export type Checksums = ReadonlyMap<string, string>;

/** As `sha256sum` writes them. No packed name holds a backslash or a line end, so none needs escaping. */
export function writeChecksums(digests: Checksums): string {
  return [...digests].map(([path, digest]) => `${digest}  ${path}\n`).join('');
}

/** One bad line fails the whole file, since skipping it would let a file go missing unnoticed. */
export function readChecksums(bytes: Buffer): Checksums | { failure: string } {
  const lines = decodeText(bytes)?.text.split('\n');
  if (!lines) return { failure: 'is not UTF-8' };
  const digests = new Map<string, string>();
  for (const [index, line] of lines.entries()) {
    if (line.trim() === '' || line.startsWith('#')) continue;
    // BSD's tools put the path first.
    const plain = line.replace(/^SHA256 ?\((.+)\) ?= (\w{64})$/, '$2  $1');
    const [, digest, written] = /^([0-9a-f]{64}) [ *]?(.+)$/is.exec(plain) ?? [];
    if (!digest || !written) return { failure: `has no checksum and path on line ${index + 1}` };
    const path = written.replaceAll('\\', '/').replace(/^\.\//, '').normalize();
    if (digests.has(path) && digests.get(path) !== digest.toLowerCase())
      return { failure: `gives ${path} two checksums` };
    if (path !== CHECKSUMS_NAME) digests.set(path, digest.toLowerCase());
  }
  return digests;
}

export function isSameChecksums(a: Checksums, b: Checksums): boolean {
  return a.size === b.size && [...a].every(([path, digest]) => b.get(path) === digest);
}

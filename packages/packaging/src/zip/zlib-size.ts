/** The part of its window that zlib keeps for reading ahead. */
const LOOKAHEAD = 262;

/**
 * zlib's options for a small file. A window that just fits the file compresses as well, with less
 * memory to clear.
 */
export function sizedFor(size: number): { windowBits: number; chunkSize: number } {
  const windowBits = Math.min(15, Math.max(9, Math.ceil(Math.log2(size + LOOKAHEAD))));
  return { windowBits, chunkSize: size + 64 };
}

/** The bytes of several files, concatenated. One buffer crosses between threads far faster than many. */
export interface Batch {
  bytes: Uint8Array<ArrayBuffer>;
  lengths: number[];
}

export function toBatch(pieces: readonly Uint8Array[]): Batch {
  const lengths = pieces.map(({ length }) => length);
  const bytes = new Uint8Array(lengths.reduce((sum, length) => sum + length, 0));
  let start = 0;
  for (const piece of pieces) {
    bytes.set(piece, start);
    start += piece.length;
  }
  return { bytes, lengths };
}

export function fromBatch({ bytes, lengths }: Batch): Uint8Array[] {
  let end = 0;
  return lengths.map((length) => bytes.subarray(end, (end += length)));
}

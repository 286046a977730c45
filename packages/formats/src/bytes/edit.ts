import { type Bytes, bytesOfPieces, type Piece } from './bytes';

/** Where something lies in a scene's unpacked bytes. */
export interface Span {
  start: number;
  end: number;
}

/** New bytes for a span. */
export interface Edit extends Span {
  bytes: Buffer;
}

/** A new path that a scene cannot hold. The message follows "cannot be relinked:". */
export class RelinkError extends Error {}

const STEP = 2 ** 20;

/** Sorts edits and removes duplicates. Links that share a field, as the frames of a strip do, must agree on it. */
export function merged(edits: readonly Edit[]): Edit[] {
  return edits
    .toSorted((a, b) => a.start - b.start)
    .filter((edit, index, all) => {
      const before = all[index - 1];
      if (!before || before.end <= edit.start) return true;
      if (before.start === edit.start && before.bytes.equals(edit.bytes)) return false;
      throw new RelinkError(
        'it stores one path for several files, and those would move to different places',
      );
    });
}

export const growthBy = (edits: readonly Edit[]) =>
  edits.reduce((sum, { start, end, bytes }) => sum + bytes.length - (end - start), 0);

/** A lazy view of the bytes with `merged` edits applied. */
export function edited(bytes: Bytes, edits: readonly Edit[]): Bytes {
  let shift = 0;
  const starts = edits.map((edit) => edit.start + (shift += growthBy([edit])) - growthBy([edit]));
  const pieceAt = (offset: number): Piece | undefined => {
    let low = 0;
    let high = starts.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((starts[middle] as number) <= offset) low = middle + 1;
      else high = middle;
    }
    const edit = edits[low - 1];
    const start = starts[low - 1] ?? 0;
    const after = start + (edit?.bytes.length ?? 0);
    if (edit && offset < after) return { start, bytes: edit.bytes };
    const from = (edit?.end ?? 0) + offset - after;
    const most = Math.min(STEP, (edits[low]?.start ?? Infinity) - from);
    const held = bytes.readFrom(from, 1).subarray(0, most);
    return held.length > 0 ? { start: offset, bytes: held } : undefined;
  };
  return bytesOfPieces(pieceAt, bytes.size === undefined ? undefined : bytes.size + shift, false);
}

/** Yields the bytes in chunks. Each chunk is valid until the next is taken. */
export function* chunksOf(bytes: Bytes, start = 0, end = Infinity): Generator<Buffer> {
  for (let at = start; at < end;) {
    const chunk = bytes.readFrom(at, 1).subarray(0, Math.min(STEP, end - at));
    if (chunk.length === 0) return;
    at += chunk.length;
    yield chunk;
  }
}

import { type Bytes, bytesIn, type Piece } from './bytes';
import type { Edit } from './edit';

/**
 * Pieces of a scene that, joined, are a small scene with the same links. New paths are tried on it, so
 * the scene is unpacked only once.
 */
export type Excerpt = readonly Piece[];

/** Takes the next piece, and keeps its buffer. */
export type OnPiece = (piece: Piece) => void;

const MAX_BYTES = 2 ** 23;

/** Undefined if `read` gives no pieces, or too many bytes. */
export async function excerptFrom(read: (keep: OnPiece) => unknown): Promise<Excerpt | undefined> {
  const pieces: Piece[] = [];
  let size = 0;
  await read((piece) => {
    if ((size += piece.bytes.length) <= MAX_BYTES) pieces.push(piece);
  });
  return pieces.length > 0 && size <= MAX_BYTES ? pieces : undefined;
}

export const bytesOfExcerpt = (excerpt: Excerpt): Bytes =>
  bytesIn(Buffer.concat(excerpt.map(({ bytes }) => bytes)));

/** Turns the sorted edits of an excerpt's bytes into those of its scene. */
export function inScene(excerpt: Excerpt, edits: readonly Edit[]): Edit[] {
  const placed: Edit[] = [];
  let from = 0;
  for (const piece of excerpt) {
    const shift = piece.start - from;
    from += piece.bytes.length;
    for (let edit; (edit = edits[placed.length]) && edit.end <= from;)
      placed.push({ ...edit, start: edit.start + shift, end: edit.end + shift });
  }
  return placed;
}

import { cutOff } from './flaw';

/** A scene's bytes, which may be far more than fit in memory. */
export interface Bytes {
  /** Unset for a stream, whose end is known only once it is reached. */
  readonly size?: number;
  /** Returns fewer than `length` bytes only at the end. The buffer is valid until the next read. */
  read(start: number, length: number): Buffer;
  /** Like `read`, but also returns any further bytes that are already buffered. */
  readFrom(start: number, least: number): Buffer;
}

export const NOTHING: Buffer = Buffer.alloc(0);

export function bytesIn(buffer: Buffer): Bytes {
  return bytesFrom((start) => buffer.subarray(start), buffer.length);
}

export function bytesFrom(readFrom: Bytes['readFrom'], size?: number): Bytes {
  return {
    size,
    readFrom,
    read: (start, length) => readFrom(start, length).subarray(0, Math.max(length, 0)),
  };
}

export function readExactly(bytes: Bytes, start: number, length: number): Buffer {
  const isInside = start >= 0 && length >= 0 && start + length <= (bytes.size ?? 2 ** 53);
  const read = isInside ? bytes.read(start, length) : undefined;
  if (read?.length !== length) throw cutOff();
  return read;
}

/** A view of a part of the bytes. */
export function sliceOf(bytes: Bytes, from: number, size: number): Bytes {
  if (from + size > (bytes.size ?? Infinity)) throw cutOff();
  return bytesFrom((start, least) => {
    const left = Math.max(size - start, 0);
    return bytes.readFrom(from + start, Math.min(least, left)).subarray(0, left);
  }, size);
}

export function startsWith(bytes: Bytes, magic: string): boolean {
  return bytes.read(0, magic.length).toString('latin1') === magic;
}

/** The bytes before the first NUL. */
export function cString(field: Buffer): Buffer {
  const end = field.indexOf(0);
  return end < 0 ? field : field.subarray(0, end);
}

/** A range of unpacked bytes. */
export interface Piece {
  start: number;
  bytes: Buffer;
}

/**
 * `pieceAt` returns the piece that contains an offset, or undefined past the end. Without `isLasting`,
 * a piece is valid only until the next call.
 */
export function bytesOfPieces(
  pieceAt: (offset: number) => Piece | undefined,
  size?: number,
  isLasting = true,
): Bytes {
  let piece: Piece | undefined;
  const restAt = (start: number) => {
    if (!piece || start < piece.start || start >= piece.start + piece.bytes.length)
      piece = pieceAt(start);
    return piece?.bytes.subarray(start - piece.start) ?? NOTHING;
  };
  return bytesFrom((start, least) => {
    const first = restAt(start);
    if (first.length >= least) return first;
    const kept = (part: Buffer) => (isLasting ? part : Buffer.from(part));
    const parts = [kept(first)];
    for (let done = first.length; done < least && piece; done += parts.at(-1)?.length ?? 0)
      parts.push(kept(restAt(start + done).subarray(0, least - done)));
    return Buffer.concat(parts);
  }, size);
}

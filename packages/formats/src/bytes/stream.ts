import { limit } from '@omoospace/core/base';
import { type Bytes, bytesOfPieces, type Piece } from './bytes';
import { cutOff, damaged, SceneReadError, pastLimit } from './flaw';

export interface Decoder {
  push(packed: Uint8Array, isLast: boolean): void;
}

/** Any file may unpack to this much. */
const ALWAYS_ALLOWED_BYTES = 2 ** 28;

/** A compression bomb would stall the run. */
export function assertNoBomb(unpacked: number, packed: number): void {
  if (unpacked <= ALWAYS_ALLOWED_BYTES) return;
  const { value, variable } = limit('sceneGrowth');
  if (unpacked > ALWAYS_ALLOWED_BYTES + packed * value)
    throw pastLimit(
      `it unpacks to over ${value} times its size, as a compression bomb does`,
      `If it is a real scene, raise ${variable}.`,
    );
}

/** Runs a library's decoder, whose own errors say nothing that a user can act on. */
export function decoding<T>(decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (error instanceof SceneReadError) throw error;
    const isCut = /unexpected (EOF|end)/i.test(String(error));
    throw isCut ? cutOff() : damaged('its compressed data is damaged');
  }
}

/**
 * Unpacks from the start, and starts again for a read that goes back. The decoder gets `step` bytes
 * at a time, which bounds what one push can unpack to.
 */
export function bytesOfStream(
  packed: Bytes,
  step: number,
  open: (unpacked: (bytes: Uint8Array) => void) => Decoder,
): Bytes {
  function* pieces(): Generator<Piece, undefined> {
    const waiting: Uint8Array[] = [];
    const decoder = open((bytes) => waiting.push(bytes));
    let start = 0;
    for (let taken = 0, isLast = false; !isLast;) {
      // Copied, because a decoder keeps the input that it cannot use yet.
      const next = Buffer.from(packed.read(taken, step));
      isLast = (taken += next.length) === packed.size || next.length === 0;
      decoding(() => decoder.push(next, isLast));
      for (const { buffer, byteOffset, length } of waiting.splice(0)) {
        assertNoBomb(start + length, taken);
        yield { start, bytes: Buffer.from(buffer, byteOffset, length) };
        start += length;
      }
    }
  }
  let rest = pieces();
  let reached = 0;
  return bytesOfPieces((offset) => {
    if (offset < reached) [rest, reached] = [pieces(), 0];
    for (let piece = rest.next().value; piece; piece = rest.next().value) {
      reached = piece.start + piece.bytes.length;
      if (offset < reached) return piece;
    }
    return undefined;
  });
}

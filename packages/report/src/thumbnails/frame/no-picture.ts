import { limit } from '@omoospace/core/base';
import type { Placeholder } from './placeholders';

/** Why a file gives no picture. */
export class NoPicture extends Error {
  constructor(readonly why: Placeholder) {
    super(why);
  }
}

/** Multiplies the pixel limit for decoders that hold only part of a frame, or run in another process. */
const STREAMING_FACTOR = 4;

export function maxPixels(isHeldWhole: boolean): number {
  return Math.floor(limit('imageMegapixels').value * 1e6 * (isHeldWhole ? 1 : STREAMING_FACTOR));
}

export function assertSound(isSound: unknown): asserts isSound {
  if (!isSound) throw new NoPicture('damaged');
}

export function assertAtMost(amount: number, most: number): void {
  if (amount > most) throw new NoPicture('too-large');
}

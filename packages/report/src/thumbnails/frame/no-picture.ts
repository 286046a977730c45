import { limit } from '@omoospace/core/base';
import type { Placeholder } from './placeholders';

/** Why a file gives no picture. */
export class NoPicture extends Error {
  constructor(readonly why: Placeholder) {
    super(why);
  }
}

/** A reader that holds only a part of a frame at a time, or runs in another process, can take this many times more. */
const WHEN_NOT_HELD = 4;

export function mostPixels(isHeldWhole: boolean): number {
  return Math.floor(limit('imageMegapixels').value * 1e6 * (isHeldWhole ? 1 : WHEN_NOT_HELD));
}

export function assertSound(isSound: unknown): asserts isSound {
  if (!isSound) throw new NoPicture('damaged');
}

export function assertAtMost(amount: number, most: number): void {
  if (amount > most) throw new NoPicture('too-large');
}

import { isRecent, isSameStamp, type Stamp } from '@omoospace/core/disk';
import { type Bytes, checksumOfSpans, type Edit, type Trial } from '@omoospace/formats';

/** The edits that a plan has tried on a scene. They save the rewrite a pass over the scene. */
export class VerifiedEdits {
  private constructor(
    private readonly trial: Trial,
    private readonly stamp: Stamp,
  ) {}

  /** Undefined if the scene was saved so recently that another save might not change its mtime. */
  static of(trial: Trial, stamp: Stamp): VerifiedEdits | undefined {
    return isRecent(stamp) ? undefined : new VerifiedEdits(trial, stamp);
  }

  get edits(): readonly Edit[] {
    return this.trial.edits;
  }

  /** Approximate memory use, in bytes. */
  get size(): number {
    return this.edits.reduce((sum, { bytes }) => sum + bytes.length + 200, 0);
  }

  /** Whether a scene is still the one that was tried. A sync tool may write into a file and put its time back. */
  fits(now: Stamp, bytes: Bytes): boolean {
    return (
      isSameStamp(now, this.stamp, true) &&
      now.ino === this.stamp.ino &&
      checksumOfSpans(bytes, this.edits) === this.trial.replaced
    );
  }
}

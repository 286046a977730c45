import type { Stats } from 'node:fs';
import { crc32 } from 'node:zlib';
import { isRecent, isSameStamp } from '@omoospace/core/disk';
import { type Bytes, chunksOf, type Edit } from '@omoospace/formats';

/** The edits that a plan has tried on a scene. They save the rewrite two passes over the scene. */
export class VerifiedEdits {
  private readonly replaced: number;

  private constructor(
    readonly edits: readonly Edit[],
    private readonly stats: Stats,
    bytes: Bytes,
  ) {
    this.replaced = this.checksumIn(bytes);
  }

  /** Undefined if the scene was saved so recently that another save might not change its mtime. */
  static of(edits: readonly Edit[], stats: Stats, bytes: Bytes): VerifiedEdits | undefined {
    return isRecent(stats) ? undefined : new VerifiedEdits(edits, stats, bytes);
  }

  /** Approximate memory use, in bytes. */
  get size(): number {
    return this.edits.reduce((sum, { bytes }) => sum + bytes.length + 200, 0);
  }

  /** Whether a scene is still the one that was tried. A sync tool may write into a file and put its time back. */
  fits(now: Stats, bytes: Bytes): boolean {
    return (
      isSameStamp(now, this.stats, true) &&
      now.ino === this.stats.ino &&
      this.checksumIn(bytes) === this.replaced
    );
  }

  private checksumIn(bytes: Bytes): number {
    let checksum = 0;
    for (const { start, end } of this.edits)
      for (const chunk of chunksOf(bytes, start, end)) checksum = crc32(chunk, checksum);
    return checksum;
  }
}

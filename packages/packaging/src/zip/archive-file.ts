import { closeSync, fstatSync, readSync, type Stats } from 'node:fs';
import { systemCode } from '@omoospace/core/base';
import { type Chunks, chunksAhead, isSameStamp, openPatiently } from '@omoospace/core/disk';

const WINDOW_BYTES = 2 ** 18;

/** A file that is read in stretches, and may be let go of between two uses. */
export class ArchiveFile {
  readonly stats: Stats;
  private descriptor: number;
  private from = 0;
  private held = Buffer.alloc(0);

  constructor(readonly path: string) {
    this.descriptor = openPatiently(path);
    this.stats = fstatSync(this.descriptor);
  }

  /** Small stretches mostly follow each other, so they are read through one buffer. */
  bytesAt(start: number, size: number): Buffer {
    if (start < this.from || start + size > this.from + this.held.length) {
      const buffer = Buffer.allocUnsafe(Math.max(size, WINDOW_BYTES));
      this.held = buffer.subarray(0, readSync(this.descriptor, buffer, 0, buffer.length, start));
      this.from = start;
    }
    return this.held.subarray(start - this.from, start - this.from + size);
  }

  chunksAt(start: number, size: number): Chunks {
    return chunksAhead(this.descriptor, start, size);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  /** After `close`. False, and still closed, if the path no longer leads to the same bytes. */
  reopen(): boolean {
    try {
      this.descriptor = openPatiently(this.path);
    } catch (error) {
      if (systemCode(error)) return false;
      throw error;
    }
    const isSame = isSameStamp(fstatSync(this.descriptor), this.stats);
    if (!isSame) this.close();
    return isSame;
  }
}

import { closeSync, fstatSync, readSync, type Stats } from 'node:fs';
import { systemCode } from '@omoospace/core/base';
import { type Chunks, chunksAhead, isSameStamp, openPatiently } from '@omoospace/core/disk';

const WINDOW_BYTES = 2 ** 18;

/** A file that is read in ranges, and may be closed and reopened between uses. */
export class ArchiveFile {
  readonly stats: Stats;
  private descriptor: number;
  private from = 0;
  private buffered = Buffer.alloc(0);

  constructor(readonly path: string) {
    this.descriptor = openPatiently(path);
    this.stats = fstatSync(this.descriptor);
  }

  /** Small reads are mostly sequential, so they share one buffer. */
  bytesAt(start: number, size: number): Buffer {
    if (start < this.from || start + size > this.from + this.buffered.length) {
      const buffer = Buffer.allocUnsafe(Math.max(size, WINDOW_BYTES));
      this.buffered = buffer.subarray(
        0,
        readSync(this.descriptor, buffer, 0, buffer.length, start),
      );
      this.from = start;
    }
    return this.buffered.subarray(start - this.from, start - this.from + size);
  }

  chunksAt(start: number, size: number): Chunks {
    return chunksAhead(this.descriptor, start, size);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  /** Call after `close`. Returns false, and stays closed, if the file has changed. */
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

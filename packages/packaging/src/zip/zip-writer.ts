import { once } from 'node:events';
import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';
import { pipeline, Readable, type Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { crc32, createDeflateRaw, deflateRawSync } from 'node:zlib';
import { patiently, SCAN_MS } from '@omoospace/core/disk/busy';
import { CHUNK_BYTES } from '@omoospace/core/disk/bytes';
import { COMPRESSED_FORMATS } from '@omoospace/core/names/formats';
import { createDurableFile } from './durable-file';
import {
  centralHeader,
  DEFLATED,
  endRecords,
  localHeader,
  STORED,
  type ZipEntry,
} from './zip-records';
import { sizedFor } from './zlib-size';

const [FILE, PROGRAM, FOLDER] = [0o100644, 0o100755, 0o040755];

export interface NewFile {
  path: string;
  size: number;
  isExecutable?: boolean;
}

/** Writes a new ZIP, an entry at a time. The architecture page says why no library does this. */
export class ZipWriter {
  private readonly out: Writable;
  private readonly closed: Promise<void>;
  private readonly entries: ZipEntry[] = [];
  /** Those whose header went out before their sums were known. */
  private readonly streamed: ZipEntry[] = [];
  private offset = 0;

  constructor(private readonly path: string) {
    this.out = createDurableFile(path);
    this.closed = finished(this.out);
    // The next write hears of a failure.
    this.closed.catch(() => undefined);
  }

  async addFile(
    { path, size, isExecutable }: NewFile,
    bytes: Buffer | AsyncIterable<Buffer>,
  ): Promise<void> {
    const isPacked = COMPRESSED_FORMATS.has(path.slice(path.lastIndexOf('.') + 1).toLowerCase());
    const entry = this.begin(path, isExecutable ? PROGRAM : FILE, size);
    if (!Buffer.isBuffer(bytes)) return this.stream(entry, isPacked ? STORED : DEFLATED, bytes);

    const deflated = isPacked ? bytes : deflateRawSync(bytes, { level: 6, ...sizedFor(size) });
    const packed = deflated.length < bytes.length ? deflated : bytes;
    entry.method = packed === bytes ? STORED : DEFLATED;
    Object.assign(entry, { crc: crc32(bytes), size: bytes.length, packedSize: packed.length });
    await this.write(localHeader(entry), packed);
  }

  addFolder(path: string): Promise<void> {
    return this.write(localHeader(this.begin(`${path}/`, FOLDER, 0)));
  }

  async finish(): Promise<void> {
    const start = this.offset;
    for (const entry of this.entries) await this.write(centralHeader(entry));
    this.out.end(endRecords(this.entries.length, this.offset - start, start));
    await this.closed;
    if (this.streamed.length === 0) return;
    const file = patiently(() => openSync(this.path, 'r+'), SCAN_MS);
    try {
      for (const entry of this.streamed) {
        const header = localHeader(entry);
        for (let done = 0; done < header.length;)
          done += writeSync(file, header, done, header.length - done, entry.offset + done);
      }
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
  }

  async abandon(): Promise<void> {
    this.out.destroy();
    await this.closed.catch(() => undefined);
  }

  private begin(path: string, mode: number, size: number): ZipEntry {
    const entry = {
      // A slice of Node's pool would keep the files beside it in memory until the end.
      name: Buffer.alloc(Buffer.byteLength(path), path),
      mode,
      method: STORED,
      crc: 0,
      size,
      packedSize: 0,
      offset: this.offset,
    };
    this.entries.push(entry);
    return entry;
  }

  private async stream(
    entry: ZipEntry,
    method: number,
    chunks: AsyncIterable<Buffer>,
  ): Promise<void> {
    entry.method = method;
    this.streamed.push(entry);
    await this.write(localHeader(entry));
    async function* summed() {
      for await (const chunk of chunks) {
        entry.crc = crc32(chunk, entry.crc);
        yield chunk;
      }
    }
    // A failure reaches the reader of the stream, so the callback has nothing to do.
    const packed: AsyncIterable<Buffer> =
      method === STORED
        ? summed()
        : pipeline(
            Readable.from(summed(), { objectMode: false }),
            createDeflateRaw({ level: 6, chunkSize: CHUNK_BYTES }),
            () => undefined,
          );
    for await (const chunk of packed) {
      entry.packedSize += chunk.length;
      await this.write(chunk);
    }
  }

  private async write(...pieces: Buffer[]): Promise<void> {
    if (this.out.errored) throw this.out.errored;
    for (const piece of pieces) {
      this.offset += piece.length;
      this.out.write(piece);
    }
    if (this.out.writableNeedDrain) await once(this.out, 'drain');
  }
}

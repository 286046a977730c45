import { once } from 'node:events';
import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';
import { pipeline, Readable, type Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { crc32, createDeflateRaw } from 'node:zlib';
import { CHUNK_BYTES, retryWhileBusy, SCAN_MS } from '@omoospace/core/disk';
import { COMPRESSED_FORMATS } from '@omoospace/core/names';
import { Deflater } from './deflater';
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

const FILE = 0o100644;
const PROGRAM = 0o100755;
const FOLDER = 0o040755;

/** One below zlib's default, which makes a mesh hardly smaller and takes a tenth longer. */
const LEVEL = 5;

const BYTES_PER_BATCH = 2 ** 19;
const BYTES_PER_ENTRY = 500;
const BATCHES_AHEAD = 8;

interface SmallFile {
  entry: ZipEntry;
  bytes: Buffer;
  /** Its format is compressed already. */
  isCompressed: boolean;
}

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
  /** The entries whose header was written before their CRC and size were known. */
  private readonly streamed: ZipEntry[] = [];
  private offset = 0;
  private readonly deflater = new Deflater();
  private gathered: { files: SmallFile[]; size: number } = { files: [], size: 0 };
  private readonly batches: { files: SmallFile[]; deflated: Promise<Uint8Array[]> }[] = [];

  constructor(private readonly path: string) {
    this.out = createDurableFile(path);
    this.closed = finished(this.out);
    // The next write throws the error.
    this.closed.catch(() => undefined);
  }

  async addFile(
    { path, size, isExecutable }: NewFile,
    bytes: Buffer | AsyncIterable<Buffer>,
  ): Promise<void> {
    const isCompressed = COMPRESSED_FORMATS.has(
      path.slice(path.lastIndexOf('.') + 1).toLowerCase(),
    );
    const entry = this.begin(path, isExecutable ? PROGRAM : FILE, size);
    if (!Buffer.isBuffer(bytes)) return this.stream(entry, isCompressed ? STORED : DEFLATED, bytes);
    await this.gather({ entry, bytes, isCompressed });
  }

  addFolder(path: string): Promise<void> {
    const entry = this.begin(`${path}/`, FOLDER, 0);
    return this.gather({ entry, bytes: Buffer.alloc(0), isCompressed: true });
  }

  async finish(): Promise<void> {
    await this.writeBatches(0);
    this.deflater.stop();
    const start = this.offset;
    for (const entry of this.entries) await this.write(centralHeader(entry));
    this.out.end(endRecords(this.entries.length, this.offset - start, start));
    await this.closed;
    if (this.streamed.length === 0) return;
    const file = retryWhileBusy(() => openSync(this.path, 'r+'), SCAN_MS);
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
    this.deflater.stop();
    this.out.destroy();
    await this.closed.catch(() => undefined);
  }

  private begin(path: string, mode: number, size: number): ZipEntry {
    const entry = {
      // A slice of Node's buffer pool would keep the whole pool, with other files' bytes, in memory
      // until the end.
      name: Buffer.alloc(Buffer.byteLength(path), path),
      mode,
      method: STORED,
      crc: 0,
      size,
      packedSize: 0,
      offset: 0,
    };
    this.entries.push(entry);
    return entry;
  }

  private async gather(file: SmallFile): Promise<void> {
    this.gathered.files.push(file);
    this.gathered.size += file.bytes.length + BYTES_PER_ENTRY;
    if (this.gathered.size >= BYTES_PER_BATCH) await this.writeBatches(BATCHES_AHEAD);
  }

  /** Starts deflating the gathered files, and writes batches in order until only `left` remain. */
  private async writeBatches(left: number): Promise<void> {
    const { files } = this.gathered;
    this.gathered = { files: [], size: 0 };
    const jobs = files.flatMap(({ bytes, isCompressed }) =>
      isCompressed ? [] : { bytes, options: { level: LEVEL, ...sizedFor(bytes.length) } },
    );
    this.batches.push({
      files,
      deflated: jobs.length > 0 ? this.deflater.deflate(jobs) : Promise.resolve([]),
    });
    // A worker's results arrive only when the main thread is idle.
    if (jobs.length > 0 && left > 0) await setImmediate();

    for (const batch of this.batches.splice(0, this.batches.length - left)) {
      const deflated = (await batch.deflated).values();
      const pieces: Uint8Array[] = [];
      let { offset } = this;
      for (const { entry, bytes, isCompressed } of batch.files) {
        const smaller = isCompressed ? undefined : deflated.next().value;
        const packed = smaller && smaller.length < bytes.length ? smaller : bytes;
        const method = packed === bytes ? STORED : DEFLATED;
        Object.assign(entry, {
          method,
          offset,
          crc: crc32(bytes),
          size: bytes.length,
          packedSize: packed.length,
        });
        const header = localHeader(entry);
        pieces.push(header, packed);
        offset += header.length + packed.length;
      }
      if (pieces.length > 0) await this.write(Buffer.concat(pieces));
    }
  }

  private async stream(
    entry: ZipEntry,
    method: number,
    chunks: AsyncIterable<Buffer>,
  ): Promise<void> {
    await this.writeBatches(0);
    Object.assign(entry, { method, offset: this.offset });
    this.streamed.push(entry);
    await this.write(localHeader(entry));
    async function* withCrc() {
      for await (const chunk of chunks) {
        entry.crc = crc32(chunk, entry.crc);
        yield chunk;
      }
    }
    // A failure reaches the reader of the stream, so the callback has nothing to do.
    const packed: AsyncIterable<Buffer> =
      method === STORED
        ? withCrc()
        : pipeline(
            Readable.from(withCrc(), { objectMode: false }),
            createDeflateRaw({ level: LEVEL, chunkSize: CHUNK_BYTES }),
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

// Windows packs a large file with Deflate64, which zlib cannot read.
import { CHUNK_BYTES } from '@omoospace/core/disk';
import type { ArchiveFile } from './archive-file';
import type { ZipRecord } from './zip-directory';
import { centralHeader, endRecords, localHeader } from './zip-records';

/** The decoder inflates all its input at once, and one byte may grow to 29,000. */
const STEP_BYTES = 8192;

/** Streams an entry whose data starts at `start`. The caller checks the size and the CRC. */
export async function* inflate64(
  file: ArchiveFile,
  start: number,
  record: ZipRecord,
): AsyncGenerator<Buffer> {
  const { configure, Reader, ZipReader } = await import('@zip.js/zip.js');
  configure({ chunkSize: STEP_BYTES, useWebWorkers: false });
  const { size, bytesAt } = singleEntryZip(file, start, record);
  class EntryReader extends Reader<undefined> {
    override size = size;
    override readUint8Array = (at: number, length: number) => Promise.resolve(bytesAt(at, length));
  }
  const [entry] = await new ZipReader(new EntryReader(undefined)).getEntries();
  if (!entry || entry.directory) throw new Error('its header is not valid');

  let fail: (error: unknown) => void;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (controller) => void (fail = (error) => controller.error(error)),
  });
  const done = entry.getData(writable).catch((error) => fail(error));
  try {
    // The output chunks are just as small, so join them to avoid many small disk writes.
    const steps: Uint8Array[] = [];
    for await (const step of readable)
      if (steps.push(step) * STEP_BYTES >= CHUNK_BYTES) yield Buffer.concat(steps.splice(0));
    if (steps.length > 0) yield Buffer.concat(steps);
  } finally {
    // Wait, since the caller may close the file next.
    await done;
  }
}

/**
 * zip.js exposes its decoder only for whole ZIPs. So it gets a virtual ZIP with just this entry,
 * and never parses the real ZIP's names and offsets.
 */
function singleEntryZip(file: ArchiveFile, start: number, record: ZipRecord) {
  const entry = {
    name: Buffer.from('entry'),
    mode: 0,
    method: record.compressionMethod,
    crc: record.crc32,
    size: record.uncompressedSize,
    packedSize: record.compressedSize,
    offset: 0,
  };
  const head = localHeader(entry);
  const directory = centralHeader(entry);
  const dataEnd = head.length + entry.packedSize;
  const tail = Buffer.concat([directory, endRecords(1, directory.length, dataEnd)]);
  const bytesAt = (at: number, length: number) => {
    const end = at + length;
    const from = Math.max(at, head.length);
    const to = Math.min(end, dataEnd);
    const bytes = Buffer.concat([
      head.subarray(at, end),
      from < to ? file.bytesAt(start + from - head.length, to - from) : Buffer.alloc(0),
      tail.subarray(Math.max(0, at - dataEnd), Math.max(0, end - dataEnd)),
    ]);
    // Not a Buffer, whose `slice` shares memory where the library expects a copy.
    return new Uint8Array(bytes);
  };
  return { size: dataEnd + tail.length, bytesAt };
}

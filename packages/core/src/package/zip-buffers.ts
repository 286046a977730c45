import { crc32, deflateRawSync } from 'node:zlib';

const [STORED, DEFLATED] = [0, 8];

/** The parts of the ZIP writer that its own way of adding a buffer uses. */
interface Entry {
  getMethod(): number;
  setMethod(method: number): void;
  setCrc(crc: number): void;
  setSize(size: number): void;
  setCompressedSize(size: number): void;
  getGeneralPurposeBit(): { useDataDescriptor(uses: boolean): void };
}

interface Writer {
  write(bytes: Buffer): unknown;
  _writeLocalFileHeader(entry: Entry): void;
  _afterAppend(entry: Entry): void;
}

/**
 * Makes the writer deflate a buffer in one call. By itself it starts a stream for each, which takes
 * several times as long as a small file's compression.
 */
export function deflateBuffersAtOnce(zip: object): void {
  const _appendBuffer = function (this: Writer, entry: Entry, bytes: Buffer, done: () => void) {
    const deflated =
      entry.getMethod() === DEFLATED
        ? deflateRawSync(bytes, { level: 6, chunkSize: bytes.length + 64 })
        : bytes;
    const packed = deflated.length < bytes.length ? deflated : bytes;
    entry.setMethod(packed === bytes ? STORED : DEFLATED);
    entry.getGeneralPurposeBit().useDataDescriptor(false);
    entry.setCrc(crc32(bytes));
    entry.setSize(bytes.length);
    entry.setCompressedSize(packed.length);
    this._writeLocalFileHeader(entry);
    this.write(packed);
    this._afterAppend(entry);
    done();
  };
  Object.assign(zip, { _appendBuffer });
}

/** The bytes themselves if they are one chunk, and otherwise all the chunks again. */
export async function wholeIfSmall(
  chunks: Iterable<Buffer> | AsyncIterable<Buffer>,
): Promise<Buffer | AsyncIterable<Buffer>> {
  const rest = (async function* () {
    yield* chunks;
  })();
  const [first, second] = [await rest.next(), await rest.next()];
  if (first.done || second.done) return first.done ? Buffer.alloc(0) : first.value;
  return (async function* () {
    try {
      yield* [first.value, second.value];
      yield* rest;
    } finally {
      await rest.return();
    }
  })();
}

import { Transform } from 'node:stream';
import { crc32, deflateRawSync } from 'node:zlib';

const [STORED, DEFLATED] = [0, 8];
/** The part of its window that zlib keeps for reading ahead. */
const LOOKAHEAD = 262;

// The inner parts of the ZIP writer that are replaced or used here.

interface Entry {
  getMethod(): number;
  setMethod(method: number): void;
  setCrc(crc: number): void;
  setSize(size: number): void;
  setCompressedSize(size: number): void;
  getGeneralPurposeBit(): { useDataDescriptor(uses: boolean): void };
}

type Done = (error?: Error | null) => void;

interface Writer {
  write: (bytes: Buffer | string) => unknown;
  _writeLocalFileHeader: (entry: Entry) => void;
  _writeCentralFileHeader: (entry: Entry) => void;
  _afterAppend: (entry: Entry) => void;
  _appendBuffer: (entry: Entry, bytes: Buffer, done: Done) => void;
  _smartStream: (entry: Entry, done: Done) => NodeJS.WritableStream;
}

/** Replaces the three slow steps of the ZIP writer. The format stays its work. */
export function tuneWriter(zip: NodeJS.WritableStream): void {
  const writer = zip as unknown as Writer;
  writeHeadersWhole(writer);
  deflateBuffersAtOnce(writer);
  sumStoredStreamsNatively(writer, zip);
}

/** By itself it makes a write of each field. */
function writeHeadersWhole(writer: Writer): void {
  const write = writer.write.bind(writer);
  let fields: Buffer[] | undefined;
  writer.write = (bytes) =>
    fields ? fields.push(typeof bytes === 'string' ? Buffer.from(bytes) : bytes) : write(bytes);
  for (const step of ['_writeLocalFileHeader', '_writeCentralFileHeader'] as const) {
    const writeHeader = writer[step].bind(writer);
    writer[step] = (entry) => {
      const header = (fields = []);
      writeHeader(entry);
      fields = undefined;
      write(Buffer.concat(header));
    };
  }
}

/** By itself it starts a stream for each buffer, which takes several times as long as a small file's compression. */
function deflateBuffersAtOnce(writer: Writer): void {
  writer._appendBuffer = (entry, bytes, done) => {
    const deflated =
      entry.getMethod() === DEFLATED
        ? deflateRawSync(bytes, { level: 6, ...sizedFor(bytes.length) })
        : bytes;
    const packed = deflated.length < bytes.length ? deflated : bytes;
    entry.setMethod(packed === bytes ? STORED : DEFLATED);
    entry.getGeneralPurposeBit().useDataDescriptor(false);
    setSums(entry, crc32(bytes), bytes.length, packed.length);
    writer._writeLocalFileHeader(entry);
    writer.write(packed);
    writer._afterAppend(entry);
    done();
  };
}

/** Its own CRC is written in JavaScript, and takes as long as the SHA-256. */
function sumStoredStreamsNatively(writer: Writer, zip: NodeJS.WritableStream): void {
  const deflating = writer._smartStream.bind(writer);
  writer._smartStream = (entry, done) => {
    if (entry.getMethod() !== STORED) return deflating(entry, done);
    let [crc, size] = [0, 0];
    const summing = new Transform({
      transform(chunk: Buffer, _, next) {
        [crc, size] = [crc32(chunk, crc), size + chunk.length];
        next(null, chunk);
      },
    });
    let failure: Error | undefined;
    summing.once('error', (error) => (failure = error));
    summing.once('end', () => {
      setSums(entry, crc, size, size);
      writer._afterAppend(entry);
      done(failure);
    });
    summing.pipe(zip, { end: false });
    return summing;
  };
}

function setSums(entry: Entry, crc: number, size: number, packedSize: number): void {
  entry.setCrc(crc);
  entry.setSize(size);
  entry.setCompressedSize(packedSize);
}

/** zlib's options for a small file. A window that just holds it packs as well, and is less memory to clear. */
export function sizedFor(size: number): { windowBits: number; chunkSize: number } {
  const windowBits = Math.min(15, Math.max(9, Math.ceil(Math.log2(size + LOOKAHEAD))));
  return { windowBits, chunkSize: size + 64 };
}

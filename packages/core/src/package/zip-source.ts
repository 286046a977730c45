import { isAscii } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { ArchiveFile } from '../disk/archive-file';
import { CHUNK_BYTES, type Chunks } from '../disk/bytes';
import { cannot, OmoospaceError, systemCode } from '../error';
import { iconv } from '../libraries';
import { limit } from '../limits';
import { badPackage, type PackageSource, type SourceEntry } from './source';
import { inferEncoding } from './zip-names';
import { sizedFor } from './zip-tuning';

const [STORED, DEFLATED] = [0, 8];
const UTF8_FLAG = 0x800;
const [TYPE_BITS, UNIX_FILE, UNIX_FOLDER] = [0o170000, 0o100000, 0o040000];
const AGAIN = 'Download or copy it again.';
const UNPACK_FIRST = 'Unpack it with an archiver, and give the folder.';

export interface ZipSource extends PackageSource {
  /** Each entry's DOS date and time, as one number. */
  stamps: number[];
}

export async function openZip(path: string, encoding?: string): Promise<ZipSource> {
  let opened: ArchiveFile | undefined;
  try {
    const file = (opened = new ArchiveFile(path));
    const { zip, records } = await readDirectory(file);
    const { names, inferredEncoding } = await decodeNames(path, records, encoding);
    const entries = records.map((record, index): SourceEntry => {
      const name = (names[index] ?? '').replaceAll('\\', '/').normalize();
      assertDecodable(path, name, record);
      return {
        path: name.replace(/(?<=.)\/+$/, ''),
        kind: kindOf(record, name),
        size: record.uncompressedSize,
        read: () => readEntry(file, zip, name, record),
      };
    });
    const stamps = records.map(
      (record) => record.lastModFileDate * 2 ** 16 + record.lastModFileTime,
    );
    return {
      entries,
      inferredEncoding,
      stamps,
      close: () => file.close(),
      reopen: () => file.reopen(),
    };
  } catch (error) {
    opened?.close();
    if (error instanceof OmoospaceError || systemCode(error))
      throw cannot('read', path, error, 'Give a ZIP or a folder.');
    const { message } = error as Error;
    if (message.includes('encryption')) throw badPackage(path, 'is encrypted', UNPACK_FIRST);
    throw badPackage(path, `is cut short, damaged or no ZIP (${message.split('. ')[0]})`, AGAIN);
  }
}

async function readDirectory(file: ArchiveFile) {
  const { fromRandomAccessReaderPromise, RandomAccessReader } = await import('yauzl');
  // The library reads each header on its own, and a blocking read is several times faster.
  const reader = Object.assign(
    new (RandomAccessReader as unknown as new () => InstanceType<typeof RandomAccessReader>)(),
    {
      read(
        buffer: Buffer,
        offset: number,
        length: number,
        position: number,
        done: (error: Error | null, length?: number) => void,
      ) {
        try {
          process.nextTick(done, null, file.bytesAt(position, length).copy(buffer, offset));
        } catch (error) {
          process.nextTick(done, error);
        }
      },
    },
  );
  const options = { autoClose: false, decodeStrings: false, validateEntrySizes: false };
  const zip = await fromRandomAccessReaderPromise(reader, file.stats.size, options);
  const { value, variable } = limit('zipEntries');
  if (zip.entryCount > value) {
    throw new OmoospaceError(
      'limit',
      `${file.path} has ${zip.entryCount} entries, and the limit is ${value}.`,
      `Raise ${variable} if you trust it.`,
    );
  }
  const records: Entry[] = [];
  for await (const record of zip.eachEntry()) records.push(record);
  return { zip, records };
}

/** Decoded whole before any split, since the second byte of a GBK character can be a backslash. */
async function decodeNames(path: string, records: Entry[], given: string | undefined) {
  const { getFileNameLowLevel } = await import('yauzl');
  if (given !== undefined && !iconv().encodingExists(given))
    throw new OmoospaceError(
      'invalid-option',
      `There is no encoding "${String(given)}".`,
      'Give one such as gbk, cp437 or shift_jis.',
    );
  // An extra field may give the name in Unicode. Where one does, the flag makes no difference.
  const stated = records.map(({ generalPurposeBitFlag: flags, fileNameRaw, extraFields }) => {
    if (extraFields.length === 0 && isAscii(fileNameRaw)) return fileNameRaw.toString('latin1');
    const asUtf8 = getFileNameLowLevel(UTF8_FLAG, fileNameRaw, extraFields, true);
    return flags & UTF8_FLAG || asUtf8 === getFileNameLowLevel(0, fileNameRaw, extraFields, true)
      ? asUtf8
      : undefined;
  });
  const unstated = records.flatMap(({ fileNameRaw }, index) =>
    stated[index] === undefined ? fileNameRaw : [],
  );
  const encoding = given ?? (unstated.length > 0 ? inferEncoding(unstated) : 'utf-8');
  const remedy =
    'Name the right one with --encoding, such as gbk, cp437, shift_jis, big5 or cp866.';
  if (!encoding) throw badPackage(path, 'does not say which encoding its file names have', remedy);

  const names = records.map(
    ({ fileNameRaw }, index) => stated[index] ?? iconv().decode(fileNameRaw, encoding),
  );
  const broken = names.find((name) => name.includes('\uFFFD'));
  if (broken)
    throw badPackage(path, `has the name ${broken}, which is not valid ${encoding}`, remedy);
  return {
    names,
    inferredEncoding: given === undefined && encoding !== 'utf-8' ? encoding : undefined,
  };
}

function assertDecodable(path: string, name: string, record: Entry): void {
  if (record.isEncrypted()) throw badPackage(path, 'is encrypted', UNPACK_FIRST);
  const method = record.compressionMethod;
  if (method !== STORED && method !== DEFLATED)
    throw badPackage(
      path,
      `holds ${name} in compression method ${method}, and only Deflate is read`,
      UNPACK_FIRST,
    );
}

function kindOf(
  { externalFileAttributes, uncompressedSize }: Entry,
  name: string,
): SourceEntry['kind'] {
  const type = (externalFileAttributes >>> 16) & TYPE_BITS;
  if (type !== 0 && type !== UNIX_FILE && type !== UNIX_FOLDER) return 'other';
  return uncompressedSize === 0 && (name.endsWith('/') || type === UNIX_FOLDER) ? 'folder' : 'file';
}

async function* readEntry(
  file: ArchiveFile,
  zip: ZipFile,
  name: string,
  record: Entry,
): AsyncGenerator<Buffer> {
  const { path } = file;
  const damaged = (problem: string) => badPackage(path, `is damaged: ${name} ${problem}`, AGAIN);
  const tooLarge = () =>
    damaged(`is larger than the ${record.uncompressedSize} bytes that it declares`);
  let [size, crc] = [0, 0];
  try {
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(record, { minimal: true });
    const { compressedSize } = record;
    const raw =
      compressedSize <= CHUNK_BYTES
        ? file.bytesAt(fileDataStart, compressedSize)
        : file.chunksAt(fileDataStart, compressedSize);
    for await (const chunk of inflated(raw, record)) {
      size += chunk.length;
      if (size > record.uncompressedSize) throw tooLarge();
      crc = crc32(chunk, crc);
      yield chunk;
    }
  } catch (error) {
    if (error instanceof OmoospaceError || systemCode(error))
      throw cannot('read', path, error, AGAIN);
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
      ? tooLarge()
      : damaged(`cannot be unpacked (${(error as Error).message})`);
  }
  if (size < record.uncompressedSize) throw damaged('is shorter than it declares');
  if (crc !== record.crc32) throw damaged('fails its CRC');
}

function inflated(
  raw: Buffer | Chunks,
  { compressionMethod, compressedSize, uncompressedSize }: Entry,
): Chunks {
  const isWhole = Buffer.isBuffer(raw);
  if (compressionMethod === STORED || compressedSize === 0) return isWhole ? [raw] : raw;
  if (isWhole && uncompressedSize <= CHUNK_BYTES)
    return [
      inflateRawSync(raw, {
        maxOutputLength: uncompressedSize + 1,
        ...sizedFor(uncompressedSize),
      }),
    ];
  // A failure reaches the reader of the stream, so the callback has nothing to do.
  return pipeline(
    Readable.from(raw, { objectMode: false }),
    createInflateRaw({ chunkSize: CHUNK_BYTES }),
    () => undefined,
  );
}

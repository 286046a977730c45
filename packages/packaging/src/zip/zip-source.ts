import { pipeline, Readable } from 'node:stream';
import { crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import {
  assertEncodingExists,
  cannot,
  detectEncoding,
  iconv,
  OmoospaceError,
  systemCode,
} from '@omoospace/core/base';
import {
  CHUNK_BYTES,
  type Chunks,
  type PackageSource,
  type SourceEntry,
} from '@omoospace/core/disk';
import { badPackage } from '@omoospace/core/names';
import { ArchiveFile } from './archive-file';
import { inflate64 } from './deflate64';
import { readDirectory, type ZipRecord } from './zip-directory';
import { DEFLATED, DEFLATED_64, STORED } from './zip-records';
import { sizedFor } from './zlib-size';

const TYPE_BITS = 0o170000;
const UNIX_FILE = 0o100000;
const UNIX_FOLDER = 0o040000;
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
    const { records, dataStartOf } = await readDirectory(file);
    const { names, inferredEncoding } = decodeNames(path, records, encoding);
    const entries = records.map((record, index): SourceEntry => {
      const name = (names[index] ?? '').replaceAll('\\', '/').normalize();
      assertDecodable(path, name, record);
      return {
        path: name.replace(/(?<=.)\/+$/, ''),
        kind: kindOf(record, name),
        size: record.uncompressedSize,
        mode: record.externalFileAttributes >>> 16,
        read: () => readEntry(file, dataStartOf, name, record),
      };
    });
    const stamps = records.map(({ stamp }) => stamp);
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

/** The standard says CP437, and real archivers write whatever their system's console uses. */
const NAME_ENCODINGS = ['cp437', 'cp850', 'cp852', 'cp866', 'gb18030', 'big5', 'cp932', 'cp949'];
const LINE_END = Buffer.from('\n');

/** Decodes names before splitting them, since the second byte of a GBK character can be a backslash. */
function decodeNames(path: string, records: ZipRecord[], given: string | undefined) {
  assertEncodingExists(given);
  const unstated = records.map(({ name }) => name).filter((name) => typeof name !== 'string');
  const encoding =
    given ??
    detectEncoding(Buffer.concat(unstated.flatMap((name) => [name, LINE_END])), NAME_ENCODINGS);
  const remedy =
    'Name the right one with --encoding, such as gbk, cp437, shift_jis, big5 or cp866.';
  if (!encoding) throw badPackage(path, 'does not say which encoding its file names have', remedy);

  const names = records.map(({ name }) =>
    typeof name === 'string' ? name : iconv().decode(name, encoding),
  );
  const broken = names.find((name) => name.includes('\uFFFD'));
  if (broken)
    throw badPackage(path, `has the name ${broken}, which is not valid ${encoding}`, remedy);
  return {
    names,
    inferredEncoding: given === undefined && encoding !== 'utf-8' ? encoding : undefined,
  };
}

function assertDecodable(path: string, name: string, record: ZipRecord): void {
  if (record.isEncrypted) throw badPackage(path, 'is encrypted', UNPACK_FIRST);
  const method = record.compressionMethod;
  if (![STORED, DEFLATED, DEFLATED_64].includes(method))
    throw badPackage(
      path,
      `holds ${name} in compression method ${method}, and only Deflate and Deflate64 are read`,
      UNPACK_FIRST,
    );
}

function kindOf(
  { externalFileAttributes, uncompressedSize }: ZipRecord,
  name: string,
): SourceEntry['kind'] {
  const type = (externalFileAttributes >>> 16) & TYPE_BITS;
  if (type !== 0 && type !== UNIX_FILE && type !== UNIX_FOLDER) return 'other';
  return uncompressedSize === 0 && (name.endsWith('/') || type === UNIX_FOLDER) ? 'folder' : 'file';
}

async function* readEntry(
  file: ArchiveFile,
  dataStartOf: (record: ZipRecord) => Promise<number>,
  name: string,
  record: ZipRecord,
): AsyncGenerator<Buffer> {
  const { path } = file;
  const damaged = (problem: string) => badPackage(path, `is damaged: ${name} ${problem}`, AGAIN);
  const tooLarge = () =>
    damaged(`is larger than the ${record.uncompressedSize} bytes that it declares`);
  let size = 0;
  let crc = 0;
  try {
    for await (const chunk of inflated(file, await dataStartOf(record), record)) {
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

function inflated(file: ArchiveFile, start: number, record: ZipRecord): Chunks {
  const { compressionMethod, compressedSize, uncompressedSize } = record;
  if (compressionMethod === DEFLATED_64 && compressedSize > 0)
    return inflate64(file, start, record);
  const raw =
    compressedSize <= CHUNK_BYTES
      ? file.bytesAt(start, compressedSize)
      : file.chunksAt(start, compressedSize);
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

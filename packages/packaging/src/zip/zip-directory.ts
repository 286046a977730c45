import { isAscii } from 'node:buffer';
import { limit, OmoospaceError } from '@omoospace/core/base';
import type { Entry, getFileNameLowLevel } from 'yauzl';
import type { ArchiveFile } from './archive-file';

const UTF8_FLAG = 0x800;

/**
 * The fields of an entry that we keep. yauzl's `Entry` holds several buffers, which add up over
 * 20,000 entries.
 */
export interface ZipRecord extends Pick<
  Entry,
  | 'compressedSize'
  | 'compressionMethod'
  | 'crc32'
  | 'externalFileAttributes'
  | 'relativeOffsetOfLocalHeader'
  | 'uncompressedSize'
> {
  /** Raw bytes if the ZIP does not state the encoding. */
  name: string | Buffer;
  isEncrypted: boolean;
  /** Its DOS date and time, as one number. */
  stamp: number;
}

export async function readDirectory(file: ArchiveFile) {
  const yauzl = await import('yauzl');
  // The library reads each header on its own, and a blocking read is several times faster.
  const reader = Object.assign(
    new (
      yauzl.RandomAccessReader as unknown as new () => InstanceType<typeof yauzl.RandomAccessReader>
    )(),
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
  const zip = await yauzl.fromRandomAccessReaderPromise(reader, file.stats.size, options);
  const { value, variable } = limit('zipEntries');
  if (zip.entryCount > value) {
    throw new OmoospaceError(
      'limit',
      `${file.path} has ${zip.entryCount} entries, and the limit is ${value}.`,
      `Raise ${variable} if you trust it.`,
    );
  }
  const records: ZipRecord[] = [];
  for await (const entry of zip.eachEntry())
    records.push({
      name: nameOf(entry, yauzl.getFileNameLowLevel),
      isEncrypted: entry.isEncrypted(),
      stamp: entry.lastModFileDate * 2 ** 16 + entry.lastModFileTime,
      compressedSize: entry.compressedSize,
      compressionMethod: entry.compressionMethod,
      crc32: entry.crc32,
      externalFileAttributes: entry.externalFileAttributes,
      relativeOffsetOfLocalHeader: entry.relativeOffsetOfLocalHeader,
      uncompressedSize: entry.uncompressedSize,
    });
  const dataStartOf = async (record: ZipRecord) =>
    (await zip.readLocalFileHeaderPromise(record as unknown as Entry, { minimal: true }))
      .fileDataStart;
  return { records, dataStartOf };
}

/** An extra field may give the name in Unicode. Where one does, the flag makes no difference. */
function nameOf(
  { generalPurposeBitFlag: flags, fileNameRaw, extraFields }: Entry,
  decode: typeof getFileNameLowLevel,
): ZipRecord['name'] {
  if (extraFields.length === 0 && isAscii(fileNameRaw)) return fileNameRaw.toString('latin1');
  const asUtf8 = decode(UTF8_FLAG, fileNameRaw, extraFields, true);
  const isStated = flags & UTF8_FLAG || asUtf8 === decode(0, fileNameRaw, extraFields, true);
  return isStated ? asUtf8 : fileNameRaw;
}

import { formatNumber, systemCode } from '@omoospace/core/base';
import type { RandomAccessReader as Reader } from 'yauzl';
import { type Bytes, readExactly, sliceOf, startsWith } from './bytes';
import { cutOff, damaged, pastLimit, SceneReadError, wrongFormat } from './flaw';
import { bytesOfStream } from './stream';

const MAX_MEMBERS = 50_000;
const STORED = 0;
const DEFLATED = 8;

/** The files of a ZIP in their order, each with a way to open it. `what` names the format in an error. */
export async function membersIn(bytes: Bytes, what: string): Promise<Map<string, () => Bytes>> {
  if (!startsWith(bytes, 'PK')) throw wrongFormat(what);
  const { fromRandomAccessReaderPromise, RandomAccessReader } = await import('yauzl');
  const { Inflate } = await import('fflate');
  const reader = new (class extends RandomAccessReader {
    override read(...[buffer, offset, length, position, done]: Parameters<Reader['read']>): void {
      Promise.resolve()
        .then(() => readExactly(bytes, position, length).copy(buffer, offset))
        .then(() => done(null), done);
    }
  })();
  const members = new Map<string, () => Bytes>();
  try {
    const options = { decodeStrings: false, autoClose: false };
    const zip = await fromRandomAccessReaderPromise(reader, bytes.size ?? 0, options);
    if (zip.entryCount > MAX_MEMBERS)
      throw pastLimit(`it holds over ${formatNumber(MAX_MEMBERS)} files`, 'Split it.');
    for await (const entry of zip.eachEntry()) {
      const { compressionMethod: method, compressedSize } = entry;
      const canOpen = !entry.isEncrypted() && (method === STORED || method === DEFLATED);
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      members.set(entry.fileNameRaw.toString().replaceAll('\\', '/'), () => {
        if (!canOpen) throw wrongFormat(what);
        const stored = sliceOf(bytes, fileDataStart, compressedSize);
        return method === STORED
          ? stored
          : bytesOfStream(stored, 2 ** 13, (unpacked) => new Inflate(unpacked));
      });
    }
  } catch (error) {
    if (error instanceof SceneReadError || systemCode(error)) throw error;
    const isCut = /end of central directory record signature/i.test(String(error));
    throw isCut ? cutOff() : damaged('its list of files is damaged');
  }
  return members;
}

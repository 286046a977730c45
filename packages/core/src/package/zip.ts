import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { FileDataInput } from 'zip-stream' with { 'resolution-mode': 'import' };
import { COMPRESSED_FORMATS } from '../names/formats';
import { CHECKSUMS_NAME, readChecksums } from './checksums';
import type { Container } from './writer';

// One date and one mode for every entry, so that the same files give the same bytes.
const DATE = new Date(Date.UTC(1980, 0, 1));
const DOS_DATE = 0x21;

export const zipContainer: Container = {
  extension: '.zip',

  async create(path) {
    const { default: ZipStream } = await import('zip-stream');
    const zip = new ZipStream({ level: 6 });
    const written = pipeline(
      zip,
      createWriteStream(path, { flags: 'wx', flush: true, highWaterMark: 2 ** 20 }),
    );
    // An entry's callback never comes once the disk is full, so the entry is failed from here.
    let failEntry: (error: unknown) => void = () => undefined;
    let failure: Error | undefined;
    written.catch((error: Error) => failEntry((failure = error)));

    const add = (source: Readable | null, entry: FileDataInput) =>
      new Promise<void>((resolve, reject) => {
        if (failure) return reject(failure);
        failEntry = reject;
        source?.on('error', reject);
        zip.entry(source, { ...entry, date: DATE }, (error) => (error ? reject(error) : resolve()));
      }).finally(() => source?.destroy());

    return {
      addFile(name, chunks) {
        const store = COMPRESSED_FORMATS.has(name.slice(name.lastIndexOf('.') + 1).toLowerCase());
        return add(Readable.from(chunks, { objectMode: false }), { name, store, mode: 0o644 });
      },
      addFolder: (name) => add(null, { name, type: 'directory', mode: 0o755 }),
      finish() {
        zip.finalize();
        return written;
      },
      abandon() {
        zip.on('error', () => undefined).destroy();
        return written.catch(() => undefined);
      },
    };
  },

  // An archiver that adds or replaces a file gives it a real date, and one that removes a file
  // leaves it in the checksums. So the directory tells, and no media need be read.
  async isUntouchedExport(path) {
    const { openPromise } = await import('yauzl');
    const zip = await openPromise(path, { autoClose: false }).catch(() => undefined);
    if (!zip) return false;
    try {
      const names: string[] = [];
      let listed: Map<string, string> | undefined;
      for await (const entry of zip.eachEntry()) {
        if (entry.lastModFileDate !== DOS_DATE || entry.lastModFileTime !== 0) return false;
        if (entry.fileName === CHECKSUMS_NAME)
          listed = readChecksums(await text(await zip.openReadStreamPromise(entry)));
        else if (!entry.fileName.endsWith('/')) names.push(entry.fileName);
      }
      return listed?.size === names.length && names.every((name) => listed.has(name));
    } catch {
      return false;
    } finally {
      zip.close();
    }
  },
};

// Unpacks what programs compress their scenes with, a chunk at a time.
import { pipeline, Readable } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import { baseName } from '@omoospace/core/base';
import type { Chunks } from '@omoospace/core/disk';

/** Bounds what one push to the Zstandard decoder can unpack to. */
const ZSTD_STEP = 2 ** 10;

export const isZip = (start: Buffer) => start.toString('hex', 0, 4) === '504b0304';

/** Undefined for bytes that are neither gzip nor Zstandard. */
export function unpackerFor(start: Buffer): ((packed: Chunks) => Chunks) | undefined {
  const magic = start.toString('hex', 0, 4);
  if (magic.startsWith('1f8b08')) return gunzipped;
  return magic === '28b52ffd' ? unzstd : undefined;
}

function gunzipped(packed: Chunks): Chunks {
  const gunzip = createGunzip({ chunkSize: 2 ** 16, finishFlush: constants.Z_SYNC_FLUSH });
  // A failure reaches the reader through the stream.
  return pipeline(Readable.from(packed, { objectMode: false }), gunzip, () => undefined);
}

async function* unzstd(packed: Chunks): AsyncGenerator<Buffer> {
  const { Decompress } = await import('fzstd');
  const waiting: Buffer[] = [];
  const decoder = new Decompress((bytes) => waiting.push(Buffer.from(bytes)));
  for await (const chunk of packed)
    for (let at = 0; at < chunk.length; at += ZSTD_STEP) {
      decoder.push(chunk.subarray(at, at + ZSTD_STEP));
      yield* waiting.splice(0);
    }
  decoder.push(new Uint8Array(0), true);
  yield* waiting;
}

export interface ZipMember {
  /** Without its folders. */
  name: string;
  open(): Promise<Chunks>;
}

/** The files in a ZIP. Each can be opened until the next is asked for. */
export async function* membersOf(path: string): AsyncGenerator<ZipMember> {
  const { openPromise } = await import('yauzl');
  const zip = await openPromise(path, { autoClose: false, decodeStrings: false });
  try {
    for await (const entry of zip.eachEntry())
      yield {
        name: baseName(entry.fileNameRaw.toString().replaceAll('\\', '/')),
        open: () => zip.openReadStreamPromise(entry),
      };
  } finally {
    zip.close();
  }
}

import { gunzipSync } from 'node:zlib';
import { type Bytes, bytesIn, readExactly, startsWith } from './bytes';
import { bytesOfStream, decoding } from './stream';

const MAX_AT_ONCE = 2 ** 24;

export const isGzip = (bytes: Bytes) => startsWith(bytes, '\x1f\x8b');

export async function gunzipped(packed: Bytes): Promise<Bytes> {
  const { size = Infinity } = packed;
  const whole = size <= MAX_AT_ONCE && decoding(() => wholeIfSmall(readExactly(packed, 0, size)));
  if (whole) return bytesIn(whole);
  // zlib is faster, but its streams are async only, and the parsers are synchronous.
  const { Gunzip } = await import('fflate');
  return bytesOfStream(packed, 2 ** 13, (unpacked) => new Gunzip(unpacked));
}

function wholeIfSmall(packed: Buffer): Buffer | undefined {
  try {
    return gunzipSync(packed, { maxOutputLength: MAX_AT_ONCE, chunkSize: 2 ** 18 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw error;
  }
}

import { iconv } from '@omoospace/core/base';
import { type Bytes, bytesIn, readExactly, startsWith } from './bytes';
import { pastLimit } from './flaw';
import { gunzipped, isGzip } from './gzip';
import { isZstd, unzstd } from './zstd';

/** The compression or encoding that wraps a format's bytes. */
export type Packing = 'none' | 'gzip' | 'zstd' | 'utf-16le' | 'utf-16be';

const MAX_UTF16_BYTES = 2 ** 24;

export function packingOf(bytes: Bytes): Packing {
  if (isGzip(bytes)) return 'gzip';
  if (isZstd(bytes)) return 'zstd';
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  return startsWith(bytes, '\xfe\xff') ? 'utf-16be' : 'none';
}

/** Text that Notepad or PowerShell saved as UTF-16 comes out as UTF-8. */
export async function unpack(bytes: Bytes, packing: Packing): Promise<Bytes> {
  if (packing === 'none') return bytes;
  if (packing === 'gzip') return gunzipped(bytes);
  if (packing === 'zstd') return unzstd(bytes);
  const { size = Infinity } = bytes;
  if (size > MAX_UTF16_BYTES) throw pastLimit('it is over 16 MiB of UTF-16', 'Save it as UTF-8.');
  return bytesIn(
    Buffer.from(iconv().decode(readExactly(bytes, 0, size), packing, { stripBOM: false })),
  );
}

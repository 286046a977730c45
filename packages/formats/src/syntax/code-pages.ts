// Text whose code page is unknown. Each byte past ASCII stands as a lone surrogate, which no real text has.
import { iconv } from '@omoospace/core/base';

const OFFSET = 0xdc00;
const BYTE = /[\udc80-\udcff]/u;
/** The second byte of a Chinese or a Japanese character may look like ASCII. */
const RUN = /(?:[\udc80-\udcff][ -~]?)+/gu;

/** Windows code pages, the most common first. The last entry decodes a name that is not UTF-8 as Linux lists it. */
export const CODE_PAGES = [
  ...['windows-1252', 'gbk', 'shift_jis', 'windows-1251', 'windows-1250', 'big5', 'cp949'],
  ...['windows-1253', 'windows-1254', 'windows-1255', 'windows-1256', 'windows-1257'],
  ...['windows-1258', 'windows-874', 'macintosh', 'koi8-r', 'cp866', 'utf8'],
];

export const isUndecoded = (text: string) => BYTE.test(text);

/** The pages in which a short name is often valid UTF-8 by chance: 石头 in GBK reads as ʯͷ. */
export const DOUBLE_BYTE_PAGES = ['gbk', 'big5', 'cp949'];

/** Whether all its characters past ASCII have two bytes in UTF-8, as those of such a name do. */
export const mayBeMisread = (text: string) =>
  /[\u0080-\u07ff]/.test(text) && !/[\u0800-\uffff]/.test(text);

export const undecoded = (bytes: Buffer) =>
  bytes
    .toString('latin1')
    .replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(OFFSET + byte.charCodeAt(0)));

/** UTF-8, with each undecoded byte as it was. */
export function bytesOfText(text: string): Buffer {
  if (!isUndecoded(text)) return Buffer.from(text);
  return Buffer.concat(
    [...text].map((each) =>
      Buffer.from(BYTE.test(each) ? [each.charCodeAt(0) - OFFSET] : Buffer.from(each)),
    ),
  );
}

/** A path as a code page reads it. */
export function decodedAs(page: string, path: string): string {
  return (mayBeMisread(path) ? undecoded(Buffer.from(path)) : path).replace(RUN, (run) => {
    const read = (text: string) => iconv().decode(bytesOfText(text), page);
    // The reader may have taken a second byte for a backslash, and made it a slash.
    const isSplit = run.includes('/') && read(run).includes('\ufffd');
    return isSplit ? read(run.replaceAll('/', '\\')).replaceAll('\\', '/') : read(run);
  });
}

/** The reverse. Undefined if the page cannot spell the path, or spells it with a byte that reads as a backslash. */
export function encodedAs(page: string, path: string): string | undefined {
  const bytes = iconv().encode(path, page);
  const isExact = iconv().decode(bytes, page) === path && !path.includes('\ufffd');
  return isExact && !bytes.includes('\\') ? undecoded(bytes) : undefined;
}

/** Replaces the undecoded part of each name with one U+FFFD. */
export const withWildcards = (path: string) =>
  path.replace(/[\udc80-\udcff](?:[^/]*[\udc80-\udcff])?[^/.]?/gu, '\ufffd');

import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { isHttpUrl, splitLogin, VERSION } from '@omoospace/core/base';
import type { Dispatcher } from 'undici';

const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const GZIP_NAME = /\.(gz|tgz|svgz)$/i;
const DECODERS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

export interface Answer extends Dispatcher.ResponseData {
  /** Where the redirects ended. */
  url: URL;
}

/** Not through `fetch`, which unpacks every body, and takes one that is cut short for whole. */
export async function request(
  dispatcher: Dispatcher,
  start: string,
  signal: AbortSignal,
): Promise<Answer> {
  const logins = new Map<string, string>();
  let next = start;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const { url, authorization } = splitLogin(new URL(next));
    if (authorization) logins.set(url.origin, authorization);
    const answer = await dispatcher.request({
      origin: url.origin,
      path: url.pathname + url.search,
      method: 'GET',
      headers: {
        accept: '*/*',
        'accept-encoding': 'identity',
        'user-agent': `omoospace/${VERSION}`,
        authorization: logins.get(url.origin),
      },
      signal,
    });
    // A body that is left unread fails once its connection is closed.
    answer.body.on('error', () => undefined);
    const [location] = [answer.headers['location'] ?? []].flat();
    if (!REDIRECTS.includes(answer.statusCode) || !location) return { ...answer, url };
    answer.body.destroy();
    // Servers send a Chinese name as bare UTF-8, and headers are read a byte at a time.
    const target = location.replace(
      /[\x80-\xff]/g,
      (byte) => `%${byte.charCodeAt(0).toString(16)}`,
    );
    next = URL.canParse(target, url.href) ? new URL(target, url).href : '';
    if (!isHttpUrl(next)) throw new Error('it redirects to something that is no http or https URL');
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}

/**
 * The bytes of the file that is to be called `name`. A server may pack them though it was asked
 * not to, and many call a .gz file's own packing an encoding.
 */
export function fileIn({ headers, body, url }: Answer, name: string): Readable {
  const encodings = String(headers['content-encoding'] ?? '')
    .toLowerCase()
    .split(/[\s,]+/)
    .filter((each) => each && each !== 'identity');
  const isGzipFile =
    [name, url.pathname].some((each) => GZIP_NAME.test(each)) ||
    /^application\/(x-)?gzip\b/i.test(String(headers['content-type']));
  if (isGzipFile && encodings[0]?.endsWith('gzip')) encodings.shift();
  return encodings.reduceRight<Readable>((packed, encoding) => {
    const decoder = DECODERS.get(encoding);
    if (encoding === 'zstd' && !/\.zst$/i.test(name))
      throw new Error('the server packed it with zstd, though it was asked not to');
    // Some servers name a character set here. A failure reaches the reader, and not the callback.
    return decoder ? pipeline(packed, decoder(), () => undefined) : packed;
  }, body);
}

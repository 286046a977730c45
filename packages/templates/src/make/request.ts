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

export interface HttpResponse extends Dispatcher.ResponseData {
  /** Where the redirects ended. */
  url: URL;
}

/** Avoids `fetch`, which decompresses every body, and treats a truncated one as complete. */
export async function request(
  dispatcher: Dispatcher,
  start: string,
  signal: AbortSignal,
): Promise<HttpResponse> {
  const logins = new Map<string, string>();
  let next = start;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const { url, authorization } = splitLogin(new URL(next));
    if (authorization) logins.set(url.origin, authorization);
    const response = await dispatcher.request({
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
    response.body.on('error', () => undefined);
    const [location] = [response.headers['location'] ?? []].flat();
    if (!REDIRECTS.includes(response.statusCode) || !location) return { ...response, url };
    response.body.destroy();
    // Servers send a Chinese name as raw UTF-8, and Node decodes headers one byte per character.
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
 * Decodes the body of the file to be saved as `name`. A server may compress it though asked not to,
 * and many report a .gz file's own compression as a Content-Encoding.
 */
export function fileIn({ headers, body, url }: HttpResponse, name: string): Readable {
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
    // Some servers name a character set here. Errors reach the stream's consumer, so the callback does nothing.
    return decoder ? pipeline(packed, decoder(), () => undefined) : packed;
  }, body);
}

import { createHash } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import {
  isLfsPointer,
  limit,
  OmoospaceError,
  openDispatcher,
  shownUrl,
} from '@omoospace/core/base';
import type { Location } from '@omoospace/core/profile';
import { faultAt } from '../model/model';
import { fileIn, request } from './request';

/** A proxy may turn a 200 into a 203. */
const OK_STATUSES = [200, 203];
const CUT_OFF = /UND_ERR_SOCKET|CONTENT_LENGTH_MISMATCH|Invalid EOF state|Z_BUF_ERROR/;

/** Streams a URL's body, following redirects. Throws if the body is incomplete. */
export async function* download(
  { url, name, sha256 }: { url: string; name: string; sha256?: string },
  at: Location,
): AsyncGenerator<Buffer> {
  const stall = limit('stallSeconds');
  const size = limit('downloadMegabytes');
  const failed = (problem: string, remedy: string) =>
    faultAt(at, `Cannot download ${shownUrl(url)}: ${problem}.`, remedy, 'unreadable');
  const assertSize = (bytes: number) => {
    if (bytes > size.value * 2 ** 20)
      throw failed(
        `it is over the limit of ${size.value} MB`,
        `Raise ${size.variable} if you trust it.`,
      );
  };
  const dispatcher = await openDispatcher();
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), stall.value * 1000);
  const hash = createHash('sha256');
  try {
    const response = await request(dispatcher, url, abort.signal);
    const { statusCode, headers } = response;
    if (!OK_STATUSES.includes(statusCode))
      throw failed(
        `the server answered ${statusCode} ${STATUS_CODES[statusCode] ?? ''}`.trim(),
        remedyFor(statusCode),
      );
    const [, first, last, all] =
      /^bytes (\d+)-(\d+)\/(\d+)/.exec(String(headers['content-range'])) ?? [];
    if (all && Number(last) - Number(first) + 1 < Number(all))
      throw failed('the server sent only a part', remedyFor(statusCode));
    assertSize(Number(headers['content-length']));
    let bytes = 0;
    for await (const chunk of fileIn(response, name) as AsyncIterable<Buffer>) {
      assertSize((bytes += chunk.length));
      if (isLfsPointer(chunk, bytes))
        throw failed('it is a Git LFS pointer', 'Give the URL of the file itself.');
      hash.update(chunk);
      yield chunk;
      timer.refresh();
    }
  } catch (error) {
    if (error instanceof OmoospaceError) throw error;
    if (abort.signal.aborted)
      throw failed(`nothing came for ${stall.value} s`, `Try again, or raise ${stall.variable}.`);
    const { message, code = '' } = error as NodeJS.ErrnoException;
    const problem = CUT_OFF.test(`${code} ${message}`) ? 'it was cut off' : message || code;
    throw failed(problem, 'Check the connection and any proxy, then try again.');
  } finally {
    clearTimeout(timer);
    await dispatcher.destroy();
  }
  const digest = hash.digest('hex');
  if (sha256 && digest !== sha256.toLowerCase())
    throw failed(`its SHA-256 is ${digest}`, 'Update sha256 if you trust the new file.');
}

function remedyFor(status: number): string {
  if (status === 401) return 'Give a name and a password that it takes, in the URL.';
  return status < 300
    ? 'That is not the whole file. Try again, or check the URL.'
    : 'Check the URL.';
}

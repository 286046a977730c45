import {
  isHttpUrl,
  limit,
  OmoospaceError,
  openDispatcher,
  shownUrl,
  splitLogin,
} from '@omoospace/core/base';
import type { HeadersInit, RequestInit } from 'undici';
import { assertSmall } from './text-files';

/** A plugin's `network.fetch`. As in a browser, an error status does not throw. */
export async function fetchText(typed: string, options: Record<string, unknown>) {
  if (!isHttpUrl(typed)) throw new Error(`${shownUrl(typed)} is no http or https URL.`);
  const { fetch, Headers } = await import('undici');
  const { url, authorization } = splitLogin(new URL(typed));
  const signal = AbortSignal.timeout(limit('pluginRequestSeconds').value * 1000);
  const dispatcher = await openDispatcher();
  try {
    const headers = new Headers(options['headers'] as HeadersInit | undefined);
    // `fetch` drops this header on a redirect to another origin.
    if (authorization && !headers.has('authorization')) headers.set('authorization', authorization);
    const { method, body } = options as RequestInit;
    const response = await fetch(url, { method, headers, body, signal, dispatcher });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      assertSmall((size += chunk.length), 'The response');
      chunks.push(chunk);
    }
    return {
      ok: response.ok,
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: Buffer.concat(chunks).toString(),
    };
  } catch (error) {
    if (error instanceof OmoospaceError) throw error;
    const { message, cause } = error as Error & { cause?: Error };
    const problem = message === 'terminated' ? 'it was cut off' : cause?.message || message;
    throw new Error(`Cannot fetch ${shownUrl(typed)}: ${problem}.`, { cause: error });
  } finally {
    await dispatcher.destroy();
  }
}

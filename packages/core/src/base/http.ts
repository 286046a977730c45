// Shared by all requests: the user's proxy, and credentials that go only to their own server.
import { unescape } from 'node:querystring';
import type { Dispatcher } from 'undici';
import { type Login, proxyFor } from './proxy';
import { withoutLogins } from './text';

export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

/** Masks a URL's credentials. In a malformed URL, anything before the last `@` may be a password. */
export function shownUrl(text: string): string {
  if (!isHttpUrl(text)) return text.replace(/^([a-z]+:\/\/)?[^]*@/i, '$1***@');
  const { username, password, search, href } = new URL(text);
  return username || password || search ? withoutLogins(href) : text;
}

/** Moves a URL's login into the value of an Authorization header. */
export function splitLogin(whole: URL): { url: URL; authorization?: string } {
  const { username, password } = whole;
  if (!username && !password) return { url: whole };
  const login = { username: unescape(username), password: unescape(password) };
  const url = Object.assign(new URL(whole), { username: '', password: '' });
  return { url, authorization: basicOf(login) };
}

/** Routes requests according to the proxy environment variables. The caller must destroy it. */
export async function openDispatcher(): Promise<Dispatcher> {
  const { Agent, Pool, ProxyAgent } = await import('undici');
  // Each caller has its own timeout, which the user can raise.
  const noTimeouts = { headersTimeout: 0, bodyTimeout: 0 };
  return new Agent({
    factory(origin) {
      const proxy = proxyFor(new URL(origin));
      if (!proxy) return new Pool(origin, noTimeouts);
      const { uri, login } = proxy;
      // Most proxies tunnel only to port 443.
      const options = { ...noTimeouts, uri, proxyTunnel: false };
      // SOCKS takes the name and the password, and HTTP takes the header.
      return new ProxyAgent(login ? { ...options, ...login, token: basicOf(login) } : options);
    },
  });
}

function basicOf({ username, password }: Login): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

// What every request shares: the user's proxy, and a login that only its own server sees.
import { unescape } from 'node:querystring';
import type { Dispatcher } from 'undici';
import { OmoospaceError } from './error';
import { withoutLogins } from './text';

export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

/** A URL as it may be printed. In one that is malformed, all before the last `@` may be a password. */
export function shownUrl(text: string): string {
  if (!isHttpUrl(text)) return text.replace(/^([a-z]+:\/\/)?[^]*@/i, '$1***@');
  const { username, password, href } = new URL(text);
  return username || password ? withoutLogins(href) : text;
}

/** Moves a URL's login into the value of an Authorization header. */
export function splitLogin(whole: URL): { url: URL; authorization?: string } {
  const { username, password } = whole;
  if (!username && !password) return { url: whole };
  const login = Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64');
  const url = Object.assign(new URL(whole), { username: '', password: '' });
  return { url, authorization: `Basic ${login}` };
}

/** Routes requests as the environment's proxy variables say. Its caller destroys it. */
export async function openDispatcher(): Promise<Dispatcher> {
  const { EnvHttpProxyAgent } = await import('undici');
  return new EnvHttpProxyAgent({
    httpProxy: proxyIn('http_proxy'),
    httpsProxy: proxyIn('https_proxy'),
    noProxy: process.env[nameInUse('no_proxy')] ?? '',
    // Most proxies tunnel only to port 443.
    proxyTunnel: false,
    // Each caller has a limit of its own, which the user can raise.
    headersTimeout: 0,
    bodyTimeout: 0,
  });
}

const nameInUse = (lower: string) => (process.env[lower] ? lower : lower.toUpperCase());

function proxyIn(lower: string): string {
  const name = nameInUse(lower);
  const text = process.env[name]?.trim();
  if (!text) return '';
  // As curl does, for `proxy:3128`.
  const url = text.includes('://') ? text : `http://${text}`;
  if (/^(https?|socks5?):/i.test(url) && URL.canParse(url)) return url;
  throw new OmoospaceError(
    'invalid-option',
    `${name} is no URL of a proxy.`,
    'Write it like http://name:password@proxy:3128, with the signs in a password percent-encoded.',
  );
}

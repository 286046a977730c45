// The proxy variables, read as curl reads them.
import { BlockList, isIP } from 'node:net';
import { OmoospaceError } from './error';

export interface Login {
  username: string;
  password: string;
}

export interface Proxy {
  /** Without the login, so that no error can print it. */
  uri: string;
  login?: Login;
}

/** With SOCKS the proxy always looks the host up, which is what `socks5h` asks for. */
const SCHEMES = new Map([
  ['http', 'http'],
  ['https', 'https'],
  ['socks', 'socks5'],
  ['socks5', 'socks5'],
  ['socks5h', 'socks5'],
]);

/** Reads only the variable that the request needs, so an error in another variable does not matter. */
export function proxyFor(url: URL): Proxy | undefined {
  const name = nameInUse(
    url.protocol === 'https:' ? ['https_proxy', 'http_proxy'] : ['http_proxy'],
  );
  const direct = valueOf(nameInUse(['no_proxy'])).split(/[\s,]+/);
  return name && !direct.some((entry) => entry && covers(entry, url)) ? readProxy(name) : undefined;
}

const valueOf = (name = '') => process.env[name]?.trim() ?? '';

function nameInUse(names: readonly string[]): string | undefined {
  return names.flatMap((name) => [name, name.toUpperCase()]).find((name) => valueOf(name));
}

function readProxy(name: string): Proxy {
  // Everything before the last `@` is the login, since few people percent-encode a password.
  const [, typed = 'http', login, address] =
    /^(?:([a-z][a-z\d+]*):\/\/)?(?:(.*)@)?(.*)$/is.exec(valueOf(name)) ?? [];
  const scheme = SCHEMES.get(typed.toLowerCase());
  if (!scheme)
    throw new OmoospaceError(
      'invalid-option',
      `${name} has the scheme ${typed}, which omoospace cannot use.`,
      'Give an http, https or socks5 proxy, or list the host in NO_PROXY.',
    );
  const uri = `${scheme}://${address}`;
  if (!URL.canParse(uri) || !new URL(uri).hostname)
    throw new OmoospaceError(
      'invalid-option',
      `${name} is no URL of a proxy.`,
      // A login after a scheme would be masked when this is printed.
      'Write it like http://proxy:3128, or with a login like name:password@proxy:3128.',
    );
  if (!login) return { uri };
  const [username = '', ...rest] = login.split(':');
  return { uri, login: { username: decoded(username), password: decoded(rest.join(':')) } };
}

/** A `%` that starts no valid escape is kept as it is. */
function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

const bare = (host: string) => host.toLowerCase().replace(/^\*?\.|^\[|]$|\.$/g, '');

/** Whether an entry of NO_PROXY is the URL's host, a domain above it, or a range that holds it. */
function covers(entry: string, url: URL): boolean {
  const [, named = entry, port] = /^([^:]+|\[.+]):(\d+)$/.exec(entry) ?? [];
  const ownPort = url.port || (url.protocol === 'https:' ? '443' : '80');
  if (port !== undefined && port !== ownPort) return false;
  if (named === '*') return true;
  const host = bare(url.hostname);
  const [start = '', bits] = named.split('/');
  const listed = bare(start);
  const version = isIP(host);
  if (!version) return host === listed || host.endsWith(`.${listed}`);
  const width = version === 4 ? 32 : 128;
  const prefix = bits === undefined ? width : Number(/^\d+$/.exec(bits)?.[0]);
  if (isIP(listed) !== version || !(prefix <= width)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const range = new BlockList();
  range.addSubnet(listed, prefix, family);
  return range.check(host, family);
}

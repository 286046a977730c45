import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { printable } from '@omoospace/core/base';
import {
  basic,
  folderWith,
  LFS_POINTER,
  serving,
  useEnv,
  withLogin,
} from '@omoospace/core/testing';
import { applied, expectFault, planIn, structure } from '../../testing';
import { previewTemplate } from '../api';

const PACKED = gzipSync('unpacked');
const GZIP = { 'content-encoding': 'gzip' };
const closing = (response, head, body) =>
  response.socket.end(`HTTP/1.1 200 OK\r\nconnection: close\r\n${head}\r\n\r\n${body}`);

const asked = [];
const other = serving(({ url, headers }, response) =>
  response.end(`other: ${url} ${headers.authorization} ${headers['proxy-authorization']}`),
);
other.on('connect', ({ url }, socket) => {
  asked.push(`CONNECT ${url}`);
  socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
});
const server = serving(({ url, headers }, response) => {
  asked.push(url);
  const location = {
    '/moved': '/file',
    '/circle': '/circle',
    '/inside': `${server.origin}/who`,
    '/away': other.origin,
    '/local': 'file:///file',
    '/chinese': Buffer.from('/心').toString('latin1'),
  }[url];
  if (location) response.writeHead(302, { location }).end();
  else if (/^\/\d+$/.test(url)) response.writeHead(Number(url.slice(1))).end();
  else if (url === '/who') response.end(headers.authorization);
  else if (url === '/huge') response.writeHead(200, { 'content-length': 2 ** 32 }).write('a');
  else if (url === '/part') response.writeHead(200, { 'content-range': 'bytes 0-0/9' }).end('a');
  else if (url === '/zstd') response.writeHead(200, { 'content-encoding': 'zstd' }).end('a');
  else if (url === '/pointer') response.end(LFS_POINTER);
  else if (url === '/stall') response.write('a');
  else if (url === '/cut')
    response.writeHead(200, { 'content-length': 9 }).write('a', () => response.destroy());
  else if (url === '/closed') closing(response, 'content-length: 9', 'a');
  else if (url === '/chunks') closing(response, 'transfer-encoding: chunked', '1\r\na\r\n');
  else if (url === '/half') response.writeHead(200, GZIP).end(PACKED.subarray(0, -9));
  else if (url.startsWith('/packed')) response.writeHead(200, GZIP).end(PACKED);
  else response.end(`%X% at ${url}`);
});
const file = (url, more = '', name = 'got') => `<file name="${name}" url="${url}" ${more}/>`;
const from = (path, ...rest) => file(server.origin + path, ...rest);
const got = async (url) => (await applied(structure(file(url)))).tree.got;

beforeEach(() => useEnv());

it('follows a redirect, checks a checksum, and escapes a value', async () => {
  const sha256 = createHash('sha256').update('%X% at /file').digest('hex');
  expect((await applied(structure(from('/moved', `sha256="${sha256}"`)))).tree.got).toBe(
    '%X% at /file',
  );
  expect((await applied(structure(from('/a?b=%X%')), { vars: ['X=c&d/e'] })).tree.got).toBe(
    'c&d/e at /a?b=c%26d%2Fe',
  );
});

it('asks for nothing while it plans', async () => {
  const { notes } = await planIn(folderWith({ 't.xml': structure(from('/dry')) }), 't.xml');
  expect([notes.at(-1), asked.includes('/dry')]).toEqual([
    expect.stringMatching(/^CREATE out\/got \(from http/),
    false,
  ]);
});

it.each([
  ['/404', 'answered 404'],
  ['/202', 'not the whole file'],
  ['/204', 'not the whole file'],
  ['/206', 'not the whole file'],
  ['/part', 'only a part'],
  ['/zstd', 'packed it with zstd'],
  ['/closed', 'it was cut off'],
  ['/chunks', 'it was cut off'],
  ['/half', 'it was cut off'],
  ['/local', 'no http or https URL'],
  ['/stall', 'nothing came for 0.5 s'],
  ['/pointer', 'Git LFS pointer'],
  ['/cut', 'it was cut off'],
  ['/circle', 'redirect'],
  ['/huge', 'OMOOSPACE_MAX_DOWNLOAD_MB'],
  ['/file', 'its SHA-256 is'],
])('%s fails, and all is as it was', (path, message) => {
  useEnv({ OMOOSPACE_MAX_STALL_SECONDS: path === '/stall' ? '0.5' : '' });
  const xml = structure(
    '<file name="old">new</file><folder name="a/b"><file name="c"/></folder>',
    from(path, `sha256="${'0'.repeat(64)}"`),
  );
  return expectFault(xml, message, { files: { 'out/old': 'mine' }, overwrite: true });
});

it('follows a redirect to a name in bare UTF-8', async () => {
  expect(await got(`${server.origin}/chinese`)).toMatch(/at \/%E5%BF%83$/i);
});

it.each([
  ['/packed.tar.gz', 'got', PACKED.toString()],
  ['/packed', 'got.gz', PACKED.toString()],
  ['/packed.json', 'got', 'unpacked'],
])('saves %s with a Content-Encoding as the file %s that it is', async (path, name, held) => {
  expect((await applied(structure(from(path, '', name)))).tree[name]).toBe(held);
});

/** The least of SOCKS 5: it takes any login, and leads each request to `server`. */
async function relay(client, logins) {
  const answer = async (...bytes) => {
    const [heard] = await once(client, 'data');
    client.write(Buffer.from(bytes));
    return heard.toString();
  };
  await answer(5, 2);
  logins.push(await answer(1, 0));
  await answer(5, 0, 0, 1, 0, 0, 0, 0, 0, 0);
  pipeline(client, connect(server.address().port, '127.0.0.1'), client, () => undefined);
}

describe('a proxy', () => {
  it.each(['HTTP_PROXY', 'http_proxy'])('in %s gets the request and its login', async (name) => {
    useEnv({ [name]: withLogin(other.origin, 'me:pw').replace('http://', '') });
    const url = `${server.origin}/file`;
    expect(await got(url)).toBe(`other: ${url} undefined ${basic('me:pw')}`);
  });

  it.each(['NO_PROXY', 'no_proxy'])('is passed by for a host in %s', async (name) => {
    useEnv({ HTTP_PROXY: other.origin, [name]: 'nas, 127.0.0.1' });
    expect(await got(`${server.origin}/file`)).toBe('%X% at /file');
  });

  it.each(['HTTPS_PROXY', 'https_proxy'])('in %s is asked for a tunnel', async (name) => {
    useEnv({ [name]: other.origin });
    asked.length = 0;
    await expect(got(server.origin.replace('http', 'https'))).rejects.toThrow('403');
    expect(asked).toEqual([server.origin.replace('http://', 'CONNECT ')]);
  });

  it.each([
    ['me:50%off', 'me:50%off'],
    ['me:50%abc', 'me:50%abc'],
    ['me:a%40b%', 'me:a@b%'],
    ['me:12/a#b?c@d', 'me:12/a#b?c@d'],
    ['STUDIO\\me:密码', 'STUDIO\\me:密码'],
    ['token', 'token:'],
  ])('gets the login %s as %s', async (typed, sent) => {
    useEnv({ HTTP_PROXY: withLogin(other.origin, typed) });
    expect(await got(`${server.origin}/file`)).toContain(basic(sent));
  });

  it.each(['socks5', 'socks5h', 'SOCKS'])(
    'by %s gets the login and the request',
    async (scheme) => {
      const logins = [];
      const socks = createServer((client) => void relay(client, logins));
      await once(socks.listen(0, '127.0.0.1'), 'listening');
      useEnv({ HTTP_PROXY: `${scheme}://me:50%off%40@127.0.0.1:${socks.address().port}` });
      const body = await got(`${server.origin}/file`).finally(() => socks.close());
      expect([body, logins]).toEqual(['%X% at /file', ['\x01\x02me\x0750%off@']]);
    },
  );

  it.each([
    ['http://me:secret@127.0.0.1:port', 'HTTP_PROXY is no URL of a proxy'],
    ['me:secret', 'HTTP_PROXY is no URL of a proxy'],
    ['socks4://me:secret@127.0.0.1', 'HTTP_PROXY has the scheme socks4'],
  ])('as %s is named and not printed, once a request needs it', async (proxy, problem) => {
    useEnv({ HTTP_PROXY: proxy });
    const { message } = await got(server.origin).catch((error) => error);
    expect(message).toContain(problem);
    expect(printable(message)).not.toMatch(/secret|\*/);
    for (const unused of [{ HTTP_PROXY: proxy, NO_PROXY: '*' }, { HTTPS_PROXY: proxy }]) {
      useEnv(unused);
      expect(await got(`${server.origin}/file`)).toBe('%X% at /file');
    }
  });
});

describe('a password in the URL', () => {
  const secured = (path, login = 'me:s%40cret') => withLogin(server.origin + path, login);

  it('goes to its own origin, and to no other', async () => {
    expect([await got(secured('/inside')), await got(secured('/away'))]).toEqual([
      basic('me:s@cret'),
      'other: / undefined undefined',
    ]);
  });

  it.each(['me:s%40cret', 'me:s@ cret', 'me:s/cret', 'secret'])('is in no error as %s', (login) =>
    expect(got(secured('/401', login))).rejects.toThrow(/^(?!.*cret).*\*{3}@127/),
  );

  it('is in no plan and no preview', async () => {
    const xml = structure(
      `<variables><variable name="BASE" default="${secured('')}"/></variables>`,
      file('%BASE%/a'),
    );
    const cwd = folderWith({ 't.xml': xml });
    for (const shown of [await planIn(cwd, 't.xml'), await previewTemplate('t.xml', { cwd })])
      expect(JSON.stringify(shown)).toMatch(/^(?!.*cret).*\*{3}@127/);
  });
});

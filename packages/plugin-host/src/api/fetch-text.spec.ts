import { printable, shownUrl } from '@omoospace/core/base';
import { basic, serving, useEnv, withLogin } from '@omoospace/core/testing';
import { fetchText } from './fetch-text';

const other = serving(({ method, url, headers }, response) =>
  response.end(`other: ${method} ${url} ${headers.authorization}`),
);
const server = serving(({ url, headers }, response) => {
  if (url === '/away') response.writeHead(302, { location: other.origin }).end();
  else if (url === '/cut')
    response.socket.end('HTTP/1.1 200 OK\r\nconnection: close\r\ncontent-length: 9\r\n\r\na');
  else response.end(headers.authorization);
});
const secured = (path) => withLogin(server.origin + path, 'me:secret');
const bodyOf = async (url, options = {}) => (await fetchText(url, options)).body;

beforeEach(() => useEnv());

it('goes through the proxy', async () => {
  useEnv({ http_proxy: other.origin });
  expect(await bodyOf(`${server.origin}/a`, { method: 'POST', body: 'b' })).toBe(
    `other: POST ${server.origin}/a undefined`,
  );
});

it("sends a URL's password to its own origin alone", async () => {
  expect([await bodyOf(secured('/')), await bodyOf(secured('/away'))]).toEqual([
    basic('me:secret'),
    'other: GET / undefined',
  ]);
});

it('refuses a body that is cut short, and prints no password', async () => {
  await expect(bodyOf(secured('/cut'))).rejects.toThrow(
    `Cannot fetch ${withLogin(server.origin, '***')}/cut: it was cut off.`,
  );
});

it('prints no token of a signed URL', () => {
  expect(shownUrl('https://nas/Sky.exr?name=a b&token=s3cret')).toBe('https://nas/Sky.exr?***');
  expect(printable('from (https://nas/Sky.exr?X-Amz-Signature=s3cret). Why?')).toBe(
    'from (https://nas/Sky.exr?***). Why?',
  );
});

it("hides a password in a plugin's own log, and leaves another @ alone", () => {
  expect(printable('got https://me:p@ss@nas/@a/b for me@nas')).toBe(
    'got https://***@nas/@a/b for me@nas',
  );
});

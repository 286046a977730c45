import { useEnv } from '../../testing';
import { proxyFor } from './proxy';

// No request is made here.
it.each([
  ['*', 'http://nas.test', true],
  ['other, *', 'http://nas.test', true],
  ['.studio.test', 'http://nas.studio.test', true],
  ['*.studio.test', 'http://NAS.studio.test.', true],
  ['studio.test', 'http://mystudio.test', false],
  ['nas.test:443', 'https://nas.test', true],
  ['nas.test:443', 'http://nas.test', false],
  ['127.0.0.0/8', 'http://127.1.2.3', true],
  ['127.0.0.0/24', 'http://127.1.2.3', false],
  ['127.0.0.0/99, 127.0.0.0/, 2.3', 'http://127.1.2.3', false],
  ['::1', 'http://[::1]:8080', true],
  ['[::1]:8080', 'http://[::1]:8080', true],
  [',', 'http://nas.test', false],
])('with NO_PROXY=%s, %s is reached directly: %s', (list, url, isDirect) => {
  useEnv({ HTTP_PROXY: 'proxy.test:3128', NO_PROXY: list });
  expect(proxyFor(new URL(url))).toEqual(isDirect ? undefined : { uri: 'http://proxy.test:3128' });
});

it('prefers lower case, and the variable of the scheme', () => {
  useEnv({ http_proxy: 'a.test', HTTP_PROXY: 'b.test', https_proxy: ' ', HTTPS_PROXY: 'c.test' });
  expect(['http', 'https'].map((scheme) => proxyFor(new URL(`${scheme}://nas.test`)).uri)).toEqual([
    'http://a.test',
    'http://c.test',
  ]);
});

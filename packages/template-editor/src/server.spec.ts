import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { folderWith, snapshot } from '@omoospace/core/testing';
import { editing } from '../testing/serving';
import { openBrowser } from './open-browser';

const TEXT = '<folder name="A" />';
const workspace = () => folderWith({ 't.xml': TEXT, 'other.txt': 'other' });

it('answers only its own page, at an address with a token', async () => {
  const root = workspace();
  const { url, ask, opened } = await editing(root);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{48}\/$/);
  const save = { opened: opened.version, expected: opened.version, splices: [[0, 0, ' ']] };
  const before = snapshot(root);
  const answers = await Promise.all([
    ask('/file'),
    ask(`/${'0'.repeat(48)}/save`, save),
    ask('file', undefined, { headers: { host: `example.com:${new URL(url).port}` } }),
    ask('file', undefined, { headers: { origin: 'http://example.com' } }),
    ask('save', save, { headers: { origin: 'null' } }),
    ask('save', save, { headers: { origin: '' } }),
    ask('other.txt'),
    ask('save', { splices: 'all' }),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 403, 404, 409]);
  expect(snapshot(root)).toEqual(before);
  expect((await ask('')).headers['content-security-policy']).toContain("default-src 'none'");
});

it('lets one of two saves of the same version through', async () => {
  const { save } = await editing(workspace());
  const answers = await Promise.all([save([[0, 0, ' ']]), save([[0, 0, '\n']])]);
  expect(answers.map(({ cause }) => cause).sort()).toEqual(['changed', undefined]);
});

it('says that a port is in use', async () => {
  const { port } = new URL((await editing(workspace())).url);
  await expect(editing(workspace(), 't.xml', { port: Number(port) })).rejects.toThrow(
    `Port ${port} is in use. Give another --port`,
  );
});

it('saves during an endless preview, and then makes the next one, which downloads nothing', async () => {
  const root = workspace();
  const { ask, save } = await editing(root);
  const endless =
    'WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x FROM n) SELECT count(*) FROM n';
  const text = `<structure><file name="a.db" generate="sqlite">${endless}</file></structure>`;
  const unwanted = new AbortController();
  await new Promise((onData) =>
    ask('preview', { text, values: [] }, { signal: unwanted.signal, onData }).catch(
      () => undefined,
    ),
  );
  await save([[0, 0, ' ']]);
  expect(readFileSync(join(root, 't.xml'), 'utf8')).toBe(` ${TEXT}`);
  unwanted.abort();

  let downloads = 0;
  const source = createServer((_, response) => response.end(String(++downloads)));
  await once(source.listen(0, '127.0.0.1'), 'listening');
  const next = `<structure><file name="Sky" url="http://127.0.0.1:${source.address().port}/" /></structure>`;
  const answer = await ask('preview', { text: next, values: [] });
  source.close();
  expect([answer.text, downloads]).toEqual([
    expect.stringMatching(/"names":\["Sky"\][^]*"verdict"/),
    0,
  ]);
});

it('tells when the browser is not there', async () => {
  const env = { BROWSER: join(folderWith(), 'browser') };
  const onFailure = jest.fn();
  await new Promise((resolve) =>
    openBrowser('address', env, onFailure.mockImplementation(resolve)),
  );
  expect(onFailure).toHaveBeenCalledTimes(1);
});

import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { startEditor } from '../src/start-editor';

const built = join(__dirname, `../../../tmp/template-editor-${process.env.JEST_WORKER_ID}`);
const running = [];

beforeAll(() => {
  mkdirSync(built, { recursive: true });
  for (const name of ['page.js', 'page.css']) writeFileSync(join(built, name), '');
});
afterEach(() => Promise.all(running.splice(0).map((editor) => editor.close())));

/** A running editor, and what its page would ask of it. */
export async function editing(cwd, typed = 't.xml', options = {}) {
  const editor = await startEditor(typed, { cwd, ...options }, built);
  running.push(editor);
  const ask = (route, body, { headers, signal, onData } = {}) =>
    new Promise((resolve, reject) => {
      const method = body ? 'POST' : 'GET';
      const all = { ...(body && { origin: new URL(editor.url).origin }), ...headers };
      request(new URL(route, editor.url), { method, headers: all, signal }, (response) => {
        let text = '';
        response.setEncoding('utf8').on('data', (chunk) => {
          text += chunk;
          onData?.();
        });
        response.on('close', () =>
          resolve({ status: response.statusCode, headers: response.headers, text }),
        );
      })
        .on('error', reject)
        .end(body && JSON.stringify(body));
    });
  const json = async (route, body) => JSON.parse((await ask(route, body)).text);
  const opened = await json('file');
  const { version } = opened;
  const save = (splices, more) =>
    json('save', { opened: version, expected: version, splices, ...more });
  return { ...editor, ask, opened, save };
}

import { folderWith, put, snapshot, useEnv } from '@omoospace/core/testing';
import { commanding, extension, ran, studioWith } from '../../testing';
import { Host } from '../host/host';

const STANDARD_CPU = { OMOOSPACE_MAX_PLUGIN_TASK_SECONDS: '' };
/** Each case has only the clock that it is about, so that no two limits race. */
const QUOTAS = {
  '1 s of CPU': STANDARD_CPU,
  '4 s for one request': { OMOOSPACE_MAX_PLUGIN_REQUEST_SECONDS: '4' },
};

beforeEach(() => useEnv());

it.each([
  ['an endless loop', 'for (;;);', '1 s of CPU'],
  [
    'one that catches its interruption',
    'for (;;) try { await 0; for (;;); } catch {}',
    '1 s of CPU',
  ],
  ['an endless chain of promises', 'for (;;) await 0;', '1 s of CPU'],
  ['a runaway regular expression', "/(a+)+b/.test('a'.repeat(99));", '1 s of CPU'],
  [
    'a hog of typed arrays',
    'const all = []; for (;;) all.push(new Uint8Array(2 ** 20));',
    '50 MB of memory',
  ],
  [
    'a hog that catches the error',
    "const all = []; try { for (;;) all.push('a'.repeat(2 ** 20) + all.length); } catch { all.length = 0; }",
    '50 MB of memory',
  ],
  ['a promise that never settles', 'await new Promise(() => {});', 'never settles'],
  [
    'one that keeps a timer going',
    'await new Promise(() => setInterval(() => {}, 50));',
    '4 s for one request',
  ],
  ['a flood of timers', 'for (;;) setTimeout(() => {}, 9999);', 'more than 10000 timers'],
  ['endless recursion', 'const down = () => down() + 1; down();', /stack/],
  ['an import of node:fs', "await import('node:fs');", 'It imports node:fs'],
  ['an import from above', "await import('../good/index.js');", 'only its own files'],
  [
    'a missing permission',
    "await api.storage.get('a');",
    'PermissionDeniedError: storage.get needs the permission storage:read',
  ],
  ['a window', 'api.clipboard.writeText("a");', 'needs an editor window'],
  [
    'a call that goes round the SDK',
    `throw __send('network.fetch', '["http://127.0.0.1:1"]');`,
    'needs the permission network:http',
  ],
])('stops and names %s, and the others carry on', async (_, body, cause) => {
  useEnv(QUOTAS[cause]);
  const root = await studioWith([commanding('bad', body), commanding('good', 'return 42;')]);
  const host = new Host({ workspaceRoot: root, say: () => undefined });
  await host.start(() => true);
  const { message } = await host.registry
    .find('command', 'bad')
    .run()
    .catch((error) => error);
  expect(message).toMatch(/^The plugin bad /);
  expect(message).toMatch(cause);
  expect(await host.registry.find('command', 'good').run()).toBe(42);
  await host.close();
  expect(host.registry.all('command')).toEqual([]);
});

it("shows a plugin nothing of Node's", async () => {
  const body =
    "return [typeof process, typeof require, typeof fetch, api.ui.x.constructor('return typeof process')()].join();";
  expect(await ran(await studioWith(commanding('look', body)), 'look')).toBe(
    'undefined,undefined,undefined,undefined',
  );
});

it.each([
  ['../nx.json', 'is outside'],
  ['/nx.json', 'is outside'],
  ['SourceFiles\\..\\..\\nx.json', 'is outside'],
  ['SourceFiles/Out/secret.txt', 'leads out through a link'],
  ['SourceFiles/Out/new.txt', 'leads out through a link'],
  ['SourceFiles/Loose', 'leads nowhere'],
  ['.env', 'is hidden'],
  ['SourceFiles/Env', 'is hidden'],
])('keeps a plugin from %s', async (path, cause) => {
  const far = folderWith({ 'secret.txt': 'secret' });
  const calls = [
    'workspace.openTextDocument(args[0])',
    "workspace.applyEdit({ path: args[0], text: 'x' })",
  ];
  const root = await studioWith(
    calls.map((call, index) => commanding(`p${index}`, `return api.${call};`, ['all'])),
    {
      'Film/.env': 'secret',
      'Film/SourceFiles/Out': { link: far },
      'Film/SourceFiles/Env': { link: '../.env' },
      'Film/SourceFiles/Loose': { link: `${far}/gone` },
    },
  );
  const before = [snapshot(root), snapshot(far)];
  for (const id of ['p0', 'p1'])
    expect(await ran(root, id, { args: [path] })).toMatch(
      new RegExp(`plugin ${id} failed: PermissionDeniedError.*${cause}`),
    );
  expect([snapshot(root), snapshot(far)]).toEqual(before);
});

it.each([
  ['a syntax error', 'export default {', /plugin broken failed: SyntaxError/],
  ['no activate', 'export default {};', /plugin broken has no activate/],
  [
    'a static import of node:fs',
    "import fs from 'node:fs'; export default {};",
    /plugin broken failed.*It imports node:fs/,
  ],
  ['a loop at its top', 'for (;;);', /plugin broken was stopped/],
])('names a plugin with %s, and the others work', async (_, code, message) => {
  if (code === 'for (;;);') useEnv(STANDARD_CPU);
  const root = await studioWith([
    extension('broken', [], code),
    commanding('good', "return 'fine';"),
  ]);
  expect((await ran(root, 'good')).split('\n')).toEqual([expect.stringMatching(message), 'fine']);
});

it('imports its own files, and the SDK under either name', async () => {
  const code = `import { BasePlugin } from 'lokus-plugin-sdk'; import * as ours from 'omoospace/plugin-sdk'; import { word } from './lib/word';
    export default class extends BasePlugin {
      async activate(context) {
        await this.initialize(context);
        let tries = 0;
        this.registerCommand('say', () => this.retry(() => (++tries < 3 ? JSON.parse('') : [word, tries, ours.BasePlugin === BasePlugin].join()), 3, 1));
      }
      deactivate() { this.showNotification('bye\\u001b', 'warning'); }
    }`;
  const plugin = put(extension('own', ['ui:create'], code), {
    'lib/word.js': "import data from '../a.json'; export const { word } = data;",
    'a.json': '{"word":"hi"}',
  });
  expect(await ran(await studioWith(plugin), 'say')).toBe('[own] Warning: bye\\u001b\nhi,3,true');
});

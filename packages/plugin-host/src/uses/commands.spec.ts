import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { snapshot } from '@omoospace/core/testing';
import { add, commanding, example, extension, ran, studioWith } from '../../testing';
import { listPlugins } from '../manage/inspect';

it('runs the example command', async () => {
  const root = await studioWith(example('shot-list'), 'Film/SourceFiles/SQ010_SH0010_Fog.hip');
  expect([await ran(root, 'shot-list.print'), await ran(root, 'shot-list.prnt')]).toEqual([
    'SQ010_SH0010',
    expect.stringContaining('Did you mean shot-list.print?'),
  ]);
});

it.each([
  ['onCommand:go', true],
  ['onCommand:other', false],
  ['onLanguage:markdown', true],
  ['onLanguage:python', false],
  ['workspaceContains:**/*.hip', true],
  ['workspaceContains:**/*.ma', false],
  ['onStartupFinished', true],
  ['onCheck', false],
  ['onView:a', false],
])('%s loads a plugin for a command: %s', async (event, isLoaded) => {
  const loud = extension('loud', [], "console.log('loaded'); export default { activate() {} };", {
    activationEvents: [event],
  });
  const root = await studioWith(
    [loud, commanding('go', '')],
    'Film/SourceFiles/A.hip',
    'Film/a.md',
  );
  expect(await ran(root, 'go', { file: 'a.md' })).toBe(isLoaded ? '[loud] loaded' : '');
});

describe('the editor', () => {
  const code = `export default class {
    constructor({ api }) { this.api = api; }
    activate() {
      const { editor, ui } = this.api;
      const status = ui.registerStatusBarItem({ id: 's', text: 'Clean' });
      editor.onUpdate(async () => (status.text = await editor.getText()));
      editor.addSlashCommand({ name: 'é', execute: () => { editor.replaceSelection('é'); } });
    }
  }`;
  const editing = () =>
    studioWith(extension('edit', ['editor:read', 'editor:write', 'ui:create'], code), {
      'Film/a.md': Buffer.from('\uFEFFone', 'utf16le'),
    });

  it('replaces the selection, in the encoding of the file, and keeps the old text', async () => {
    const root = await editing();
    await ran(root, '/é', { file: 'a.md' });
    const said = await ran(root, 'é', { file: 'a.md', range: '0:1' });
    expect([readFileSync(join(root, 'Film/a.md'), 'utf16le'), said.split('\n').at(-1)]).toEqual([
      '\uFEFFéneé',
      'éneé',
    ]);
    expect(readFileSync(join(root, /kept as (.*)\./.exec(said)[1]), 'utf16le')).toBe('\uFEFFoneé');
  });

  it('fails a command whose edit fails, though it does not wait for it', async () => {
    expect(await ran(await editing(), 'é')).toContain(
      'plugin edit failed: The command works on a text file. Give one with --file.',
    );
  });
});

it('keeps storage, files and settings between runs', async () => {
  const body = `const { storage, fs, config } = api;
    storage.set('runs', (await storage.get('runs', 0)) + 1);
    await fs.writeFile('logs/a.txt', 'kept');
    await config.set('depth', config.get('depth') + 1);
    const out = await fs.readFile('../storage.json').catch(({ name }) => name);
    return [await storage.get('runs'), await fs.readdir('logs'), await fs.readFile('logs/a.txt'), config.get('depth'), out].join();`;
  const contributes = { configuration: { properties: { depth: { type: 'number', default: 1 } } } };
  const root = await studioWith(commanding('keep', body, ['all'], { contributes }));
  await ran(root, 'keep');
  expect(await ran(root, 'keep')).toBe('2,a.txt,kept,3,PermissionDeniedError');
  await add(root, 'keep', { set: ['depth=9'] });
  expect(await ran(root, 'keep')).toMatch(/^3,.*,10,/);
  await expect(add(root, 'keep', { set: ['depth=deep'] })).rejects.toThrow('cannot take "deep"');
});

it('reads and writes text in the omoospace, but no scene, large file or tool', async () => {
  const body = `const { workspace } = api;
    const tried = (path) => workspace.applyEdit({ path, text: 'new' }).catch(({ message }) => message);
    return [await workspace.findFiles('SourceFiles/**/*.hip'), await workspace.getRoute('SourceFiles/A_v1.hip'),
      await tried('Contents/List.txt'), (await workspace.openTextDocument('Contents/List.txt')).getText(),
      await tried('SourceFiles/A_v1.hip'), await tried('Contents/Big.txt'), await tried('project.json')];`;
  const scene = Buffer.from([0, 1, 255]);
  const root = await studioWith(commanding('w', body, ['workspace:read', 'workspace:write']), {
    'Film/SourceFiles/A_v1.hip': scene,
    'Film/Contents/Big.txt': 'a'.repeat(11 * 2 ** 20),
  });
  expect(JSON.parse(await ran(root, 'w'))).toEqual([
    ['SourceFiles/A_v1.hip'],
    'A',
    true,
    'new',
    ...['Give a text file', 'limit of 10 MB', "workspace's tools"].map(expect.stringContaining),
  ]);
  expect(snapshot(root)['Film/SourceFiles/A_v1.hip']).toBe(scene.toString('latin1'));
});

it("asks at a terminal, shows progress, and calls another plugin's command", async () => {
  const body = `const name = await api.ui.showInputBox({ prompt: 'Name' });
    const { label } = await api.ui.showQuickPick([{ label: 'x' }, { label: 'y' }]);
    return api.ui.withProgress({ title: 'Work' }, () => api.commands.execute('echo', name, label));`;
  const root = await studioWith([
    commanding('ask', body, ['ui:dialogs', 'commands:execute']),
    commanding('echo', 'return args.join();'),
  ]);
  const answers = ['me', '2'];
  expect(await ran(root, 'ask', { ask: async () => answers.shift() })).toBe(
    '[ask] 1) x\n[ask] 2) y\n[ask] Work\nme,y',
  );
});

it('fetches through the host, and counts it', async () => {
  const server = createServer((request, response) =>
    response.end(
      request.url === '/big' ? 'a'.repeat(11 * 2 ** 20) : JSON.stringify(request.headers),
    ),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const url = `http://127.0.0.1:${server.address().port}`;
    const get = commanding(
      'get',
      "return (await (await api.network.fetch(args[0], { headers: { shot: 'A' } })).json()).shot;",
      ['network:http'],
    );
    const early = extension(
      'early',
      ['network:http'],
      `export default { activate: ({ api }) => api.network.fetch('${url}') };`,
      { activationEvents: ['onCheck'] },
    );
    const root = await studioWith([get, early]);
    expect([
      await ran(root, 'get', { args: [url] }),
      await ran(root, 'get', { args: [`${url}/big`] }),
    ]).toEqual(['A', expect.stringContaining('limit of 10 MB')]);
    expect(await listPlugins(root, true, () => undefined)).toMatchObject([
      { state: 'active', stats: { networkRequests: 0, registered: ['command get'] } },
      { state: 'active', stats: { networkRequests: 1 } },
    ]);
  } finally {
    server.close().closeAllConnections();
  }
});

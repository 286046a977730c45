import { generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { FROM_CACHE, Studio } from './studio';

const studio = new Studio('plugins');
const generate = (command) => studio.run(`nx g omoospace:${command}`);
const COMMAND = 'node_modules/omoospace/dist/cli/main.js';
const KINDS = {
  rule: 'omoospace-plugin-steps',
  processor: 'credit',
  command: 'list',
  mcp: 'finder',
};

beforeAll(() => {
  studio.withPlugin();
  generate('workspace Film');
  studio.write('Film/SourceFiles/SQ010_SH0015.hip');
  for (const [kind, name] of Object.entries(KINDS)) generate(`plugin ${name} --kind=${kind}`);
});

it('each kind of scaffold builds, passes its test and validates', () => {
  studio.run('nx run-many -t test validate --parallel=2');
  studio.run('nx docs list');
  expect(studio.read('plugins/list/REFERENCE.md')).toContain('list.print');
});

it('a rule is signed, published, installed from the registry, and run from the cache', () => {
  const name = KINDS.rule;
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  studio.write('../plugins.pem', privateKey.export({ type: 'pkcs8', format: 'pem' }));
  studio.write(
    'tools/omoospace/plugins.yml',
    `requireSignature: [${publicKey.export({ type: 'spki', format: 'der' }).toString('base64')}]\n`,
  );
  studio.write('.npmrc', `${process.env.E2E_REGISTRY.replace('http:', '')}:_authToken=local\n`);
  const manifest = {
    ...JSON.parse(studio.read(`plugins/${name}/package.json`)),
    scripts: { install: 'exit 1' },
  };
  studio.write(`plugins/${name}/package.json`, JSON.stringify(manifest));
  const env = {
    OMOOSPACE_SIGNING_KEY_FILE: join(studio.root, '../plugins.pem'),
    npm_config_userconfig: join(studio.root, '.npmrc'),
  };
  studio.run(`nx publish ${name}`, { env });
  studio.commit();

  expect(studio.attempt(`nx g omoospace:add-plugin ${name}`)).toMatchObject({
    status: 1,
    output: expect.stringContaining('asks for workspace:read'),
  });
  generate(`add-plugin ${name} --grant`);
  const failed = { status: 1, output: expect.stringContaining(`${name}/step`) };
  expect(studio.attempt('nx affected -t check --base=HEAD')).toMatchObject(failed);
  const script =
    "require('omoospace/core').checkOmoospace('Film').then(({ summary }) => console.log(summary.errors))";
  expect(studio.run(`node -e "${script}"`)).toBe('1\n');

  generate(`add-plugin ${name} --set=step=5`);
  studio.run('nx run Film:check');
  expect(studio.run('nx run Film:check')).toContain(FROM_CACHE);
  const code = `tools/omoospace/plugins/${name}/dist/index.js`;
  expect(
    studio.with({ [code]: `${studio.read(code)}\n` }, () => studio.attempt('nx run Film:check')),
  ).toMatchObject({
    status: 1,
    output: expect.stringContaining('has changed since it was granted'),
  });
});

it('a linked processor sees a template, and a command runs as a target', () => {
  for (const name of ['credit', 'list', 'finder'])
    generate(`add-plugin plugins/${name} --link --grant`);
  studio.write('a.xml', '<folder name="%PROJECT_NAME%"><file name="a.py">pass</file></folder>');
  generate('template a.xml --name=Kit');
  expect(studio.read('Kit/a.py')).toMatch(/^# \d{4} Kit\npass$/);
  studio.write(
    'Film/project.json',
    JSON.stringify({
      targets: { shots: { executor: 'omoospace:run-command', options: { command: 'list.print' } } },
    }),
  );
  expect(studio.run('nx run Film:shots')).toContain('SQ010_SH0015');
});

it("the MCP SDK's client gets our tools and a plugin's, and a plugin can be a client too", async () => {
  studio.write(
    'plugins/both/plugin.json',
    JSON.stringify({
      id: 'both',
      name: 'Both',
      version: '1.0.0',
      main: 'a.js',
      lokusVersion: '*',
      type: 'mcp-hybrid',
    }),
  );
  studio.write(
    'plugins/both/a.js',
    `export default { activate({ api: { server, client } }) {
      console.log('to stderr');
      server.registerResource({ uri: 'both://route', name: 'route', handler: async () => (await client.callTool('inner', 'route', { path: 'SourceFiles/A_v1.hip' })).content[0].text });
      server.registerPrompt({ name: 'greet', handler: ({ who }) => 'Greet ' + who });
      server.registerTool({ name: 'spin', handler() { for (;;); } });
    } };`,
  );
  generate('add-plugin plugins/both --link --grant');
  const list = 'tools/omoospace/plugins.yml';
  studio.write(
    list,
    `${studio.read(list)}servers:\n  inner: { command: node, args: [${COMMAND}, mcp, Film] }\n`,
  );

  const client = new Client({ name: 'e2e', version: '1' });
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [COMMAND, 'mcp', 'Film'],
      cwd: studio.root,
      stderr: 'ignore',
    }),
  );
  const call = async (name, args) =>
    (await client.callTool({ name, arguments: args })).content[0].text;
  try {
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual([
      'route',
      'tree',
      'check',
      'trace',
      'links',
      'latest',
      'finder_find',
      'both_spin',
    ]);
    expect(await client.listResourceTemplates()).toEqual({ resourceTemplates: [] });
    expect((await client.readResource({ uri: 'both://route' })).contents[0].text).toBe('A');
    expect(
      (await client.getPrompt({ name: 'both_greet', arguments: { who: 'all' } })).messages[0]
        .content.text,
    ).toBe('Greet all');
    expect(await call('both_spin')).toContain('The plugin both was stopped');
    expect([
      JSON.parse(await call('finder_find', { shot: 'SH0015' })),
      JSON.parse(await call('tree'))[0].route,
      JSON.parse(await call('check')).summary.passed,
      JSON.parse(await call('trace', { path: 'SourceFiles/SQ010_SH0015.hip' })).kind,
      JSON.parse(await call('links', { path: 'SourceFiles' })).findings[0].rule,
      await call('tree', { dir: '../..' }),
    ]).toEqual([
      ['SourceFiles/SQ010_SH0015.hip'],
      'SQ010',
      true,
      'source',
      'link-unreadable',
      expect.stringContaining('is no path in'),
    ]);
  } finally {
    await client.close();
  }
});

import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { folderWith, put, snapshot } from '@omoospace/core/testing';
import { add, commanding, extension, processor, ran, studio, studioWith } from '../../testing';
import { packPlugin } from '../author/publish';
import { listPlugins, validatePlugin } from './inspect';

const LIST = 'tools/omoospace/plugins.yml';
const statesIn = async (root) =>
  (await listPlugins(root, false, () => undefined)).map(({ name, state }) => `${name} ${state}`);

it('shows the permissions, and installs only with a yes', async () => {
  const root = studio();
  const source = commanding('a', '', ['all']);
  const before = snapshot(root);
  await expect(add(root, source, {})).rejects.toThrow(
    'a 1.0.0 asks for commands:register, all. It asks for "all"',
  );
  await expect(add(root, source, { ask: async () => 'n' })).rejects.toThrow(
    'Nothing was installed',
  );
  expect(snapshot(root)).toEqual(before);
  await add(root, source, { ask: async () => 'y' });
  expect(await statesIn(root)).toEqual(['a discovered']);
});

it('orders, disables, updates and removes, and keeps comments and old folders', async () => {
  const root = await studioWith(
    [commanding('a', 'return 1;'), commanding('b', '')],
    { [LIST]: '# Ours\n' },
    'tools/omoospace/plugins/c/',
  );
  await add(root, 'a', { order: 5, disable: true });
  expect([await statesIn(root), await ran(root, 'a')]).toEqual([
    ['b discovered', 'a disabled', 'c unlisted'],
    expect.stringContaining('No plugin has'),
  ]);
  await add(root, commanding('a', 'return 2;'), { grant: true, enable: true });
  expect(await ran(root, 'a')).toBe('2');
  const aside = /is now (.*)\./.exec(await add(root, 'a', { remove: true }))[1];
  expect([await statesIn(root), snapshot(root)[LIST], snapshot(root)[`${aside}/index.js`]]).toEqual(
    [
      ['b discovered', 'c unlisted'],
      expect.stringContaining('# Ours'),
      expect.stringContaining('return 2'),
    ],
  );
});

it('a linked plugin may change, but not ask for more', async () => {
  const root = studio();
  const source = commanding('a', 'return 1;');
  await add(root, source, { grant: true, link: true });
  put(source, snapshot(commanding('a', 'return 2;')));
  expect(await ran(root, 'a')).toBe('2');
  put(source, snapshot(commanding('a', 'return 3;', ['network:http'])));
  expect(await ran(root, 'a')).toContain('now also asks for network:http');
});

it('reads a list of format 1, and refuses a later one', async () => {
  const list = (version) => ({
    [LIST]: `formatVersion: ${version}\nplugins:\n  a:\n    version: "1"\n    enabled: true\n    loadOrder: 0\n    installedAt: 2026-12-20T10:00:00.000Z\n    permissions: []\n    sha256: 9b1f0adc983278c552c5ceddce2f0655f97f166fa55e631ef3974690a5f57918\n`,
    'tools/omoospace/plugins/a/plugin.json': '{"name":"a","version":"1"}',
    'tools/omoospace/plugins/a/index.js': '',
  });
  expect(await statesIn(studio(list(1)))).toEqual(['a discovered']);
  await expect(statesIn(studio(list(2)))).rejects.toThrow('Update omoospace');
});

it('installs a signed tarball where signatures are required, and no other', async () => {
  const pem = {
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  };
  const ours = generateKeyPairSync('ed25519', pem);
  const theirs = generateKeyPairSync('ed25519', pem);
  const root = studio({ [LIST]: `requireSignature: [${JSON.stringify(ours.publicKey)}]` });
  const packed = (keys) =>
    packPlugin(
      commanding('a', 'return 1;'),
      folderWith(),
      keys && join(folderWith({ key: keys.privateKey }), 'key'),
    );
  for (const keys of [undefined, theirs])
    await expect(add(root, await packed(keys))).rejects.toThrow('is not signed');
  await add(root, await packed(ours));
  expect(await ran(root, 'a')).toBe('1');
  await expect(add(put(root, { 'tools/omoospace/plugins/a/more.js': '' }), 'a')).rejects.toThrow(
    'is not signed',
  );
});

it("reads Python's tarballs, and refuses one that leads out or is cut short", async () => {
  const folder = folderWith({ 'cut.tgz': Buffer.from([0x1f, 0x8b, 8]) });
  const tarball = (name) => {
    const script =
      'import sys, tarfile; t = tarfile.open(sys.argv[1], "w:gz"); t.add(sys.argv[2], sys.argv[3]); t.close()';
    execFileSync('python3', ['-c', script, join(folder, 'a.tgz'), commanding('a', ''), name]);
    return join(folder, 'a.tgz');
  };
  expect(await add(studio(), tarball('package'))).toContain('Installed a');
  await expect(add(studio(), tarball('../a'))).rejects.toThrow('leads out');
  await expect(add(studio(), join(folder, 'cut.tgz'))).rejects.toThrow('no whole .tgz');
});

it.each([
  [() => processor('', ''), 'Plugin name cannot be empty'],
  [() => processor('a/b', ''), 'Plugin name contains invalid characters'],
  [() => processor('..', ''), 'Plugin name contains invalid characters'],
  [() => processor('a', '', { version: '' }), 'Plugin version cannot be empty'],
  [() => processor('a', '', { capabilities: ['x'] }), 'Unknown capability: x'],
  [() => processor('a', '', { main: '../b.js' }), 'Main entry point not found: ../b.js'],
  [() => processor('a', 'export default {}'), 'has no process function'],
  [() => folderWith({ 'plugin.json': '{' }), 'is no JSON'],
  [() => folderWith({ 'plugin.json': Buffer.from('01000002ff0003', 'hex') }), 'is no text'],
  [() => extension('lokus-a', [], ''), 'cannot start with lokus'],
  [() => extension('a', ['editor:raed'], ''), 'Did you mean editor:read'],
  [() => extension('a', [], '', { version: '1' }), 'written like 1.0.0'],
  [() => extension('a', [], '', { activationEvents: ['onChek'] }), 'Did you mean onCheck'],
  [
    () => extension('a', [], '', { manifest: '2.0', engines: { omoospace: '>=99' } }),
    'It needs omoospace >=99',
  ],
  [() => extension('a', [], 'export default {'), 'SyntaxError'],
])('validate names the cause of case %#', (make, message) =>
  expect(validatePlugin(make())).rejects.toThrow(message),
);

it('validate accepts what needs a window, and says that it does nothing', async () => {
  const more = {
    manifest: '2.0',
    engines: { lokus: '^1.0.0' },
    activationEvents: ['onUri'],
    contributes: { keybindings: [] },
  };
  const { notes } = await validatePlugin(
    put(extension('a', ['clipboard:read'], 'export function activate() {}', more), 'style.css'),
  );
  expect(notes).toEqual([
    'These need an editor window, and do nothing here: onUri, keybindings, clipboard:read, style.css.',
  ]);
});

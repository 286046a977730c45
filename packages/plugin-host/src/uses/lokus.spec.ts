import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { put, snapshot } from '@omoospace/core/testing';
import { add, commanding, extension, ran, studio, studioWith } from '../../testing';
import { ruleSource, startServers } from '../index';
import { readOmoospace } from '@omoospace/core/model';

it('shows broad permissions in full, and stores what they stand for', async () => {
  const root = studio();
  const said = await add(
    root,
    extension('a', ['filesystem', 'system:shell'], 'export default {};'),
  );
  expect(said).toContain('asks for filesystem:read, filesystem:write.\n"filesystem" stands for');
  expect(said).toContain('These allow nothing here: system:shell.');
  expect(readFileSync(join(root, 'tools/omoospace/plugins.yml'), 'utf8')).toMatch(
    /permissions:\s+- filesystem:read\s+- filesystem:write\s+updatedAt/,
  );
});

it('gives a class the API on its context, with its own files to read', async () => {
  const code = `export default class {
    initialize({ ui }) { this.say = ui.showNotification; }
    activate({ fs, workspace, commands }) {
      commands.registerCommand({ id: 'a', execute: async () => {
        this.say('Careful', 'warning');
        await fs.ensureDir('kept');
        await fs.copy('plugin.json', 'kept/copy');
        const sizes = [(await fs.stat('plugin.json')).size, (await fs.stat('kept/copy')).size];
        return [this.id, sizes[0] === sizes[1], await fs.readdir('.'), workspace.asRelativePath('/workspace/b')].join();
      } });
    }
  }`;
  expect(await ran(await studioWith(extension('a', ['filesystem', 'ui'], code)), 'a')).toBe(
    '[a] Warning: Careful\na,true,kept,b',
  );
});

it('runs CommonJS with no list of permissions, and gives it only commands and messages', async () => {
  const code = `const { BasePlugin } = require('@lokus/plugin-sdk');
    exports.default = class extends BasePlugin {
      constructor(context) { super(context); this.getLogger().info(require('./word')); }
      activate({ commands }) {
        this.disposables.add(commands.registerCommand('a', () => this.getAPI().storage.get('b')));
        this.config.onDidChange('a', () => {});
      }
    };`;
  const plugin = put(extension('a', undefined, code), { 'word.js': 'module.exports = "Made";' });
  expect(await ran(await studioWith(plugin), 'a')).toMatch(
    /^\[a\] Made\n.*storage.get needs the permission storage:read/,
  );
});

it.each([
  ['api.getGraph();', 'getGraph needs an editor window, or is no part of the API'],
  ['this.watchFiles("*");', /not a function, at index.js:1: .*this.watchFiles/],
  ['await import("./gone.js");', 'It imports gone.js, which is not among its files'],
  [
    'await (await import("fs/promises")).readFile("Omoospace.yml");',
    'needs the permission workspace:read',
  ],
])('names what %s lacks', async (body, message) => {
  expect(await ran(await studioWith(commanding('a', body, ['filesystem'])), 'a')).toMatch(message);
});

describe('an MCP server on the older base class', () => {
  const code = `import { BasePlugin } from '@lokus/plugin-core';
    import { MCPPromptBuilder, MCPResourceBuilder, MCPToolBuilder } from '@lokus/mcp';
    import fs from 'node:fs/promises';
    import path from 'path';
    export default class extends BasePlugin {
      constructor() { super(); }
      async activate() {
        await super.activate();
        await fs.mkdir('/workspace');
        this.registerPanel({});
        const mcp = this.api.getMCPAPI();
        const execute = ([name, first, ...rest]) => fs[name](path.resolve(first), ...rest).catch((error) => error.code ?? error.name);
        mcp.registerTool(new MCPToolBuilder().setName('fs').setExecutor(execute).build());
        mcp.registerResource(new MCPResourceBuilder().setUri('a://b').setContent('Held').build());
        const known = [{ name: 'shot' }, { name: 'by', default: 'noon' }];
        mcp.registerPrompt(new MCPPromptBuilder().setName('p').setTemplate('{{shot}} by {{by}}{{#if note}}!{{/if}}').setArguments(known).build());
      }
    }`;

  async function serving(permissions, use) {
    const root = await studioWith(extension('a', ['mcp:serve', ...permissions], code), {
      'Film/.env': 'a',
      'secret.txt': 'a',
    });
    const host = await startServers(join(root, 'Film'), () => undefined);
    try {
      await use((...args) => host.registry.find('tool', 'a_fs').run(args), host.registry, root);
    } finally {
      await host.close();
    }
  }

  it('has the omoospace as /workspace, and nothing else', () =>
    serving(['read_files', 'write_files'], async (fs, registry, root) => {
      await fs('mkdir', 'Contents/Notes');
      await fs('writeFile', '/workspace/Contents/Notes/A.md', 'Text');
      expect(await fs('readFile', 'Contents/Notes/A.md', 'utf8')).toBe('Text');
      expect(await fs('readdir', '.')).toEqual([
        'Contents',
        'ExternalData',
        'SourceFiles',
        'Omoospace.yml',
      ]);
      expect(await fs('stat', 'Gone')).toBe('ENOENT');
      for (const path of ['../secret.txt', '.env', join(root, 'secret.txt')])
        expect(await fs('readFile', path)).toBe('PermissionDeniedError');
      expect(await registry.find('resource', 'a://b').run()).toBe('Held');
      expect(await registry.find('prompt', 'a_p').run({ shot: 'SH10' })).toBe('SH10 by noon');
    }));

  it('cannot write with read_files, and takes no part in a check', () =>
    serving(['read_files'], async (fs, _, root) => {
      const before = snapshot(root);
      expect([await fs('writeFile', 'A.md', ''), await fs('mkdir', 'B')]).toEqual(
        Array(2).fill('PermissionDeniedError'),
      );
      expect(snapshot(root)).toEqual(before);
      const { rules, dormant } = await ruleSource.rulesFor(
        await readOmoospace(join(root, 'Film')),
        root,
      );
      expect([rules, dormant]).toEqual([[], ['a']]);
    }));
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { apply, folderWith, put } from '@omoospace/core/testing';
import { transformSync } from 'esbuild';
import { formatCommandResult, planAddPlugin, ruleSource, runCommand } from '../src/index';

export const loadPlugins = async () => ruleSource;

/** An Nx workspace with the omoospace `Film`. */
export const studio = (...entries) =>
  folderWith(
    'nx.json',
    ['Omoospace.yml', 'SourceFiles/', 'Contents/', 'ExternalData/'].map((path) => `Film/${path}`),
    entries,
  );

export const extension = (id, permissions, code, more = {}) =>
  folderWith({
    'plugin.json': JSON.stringify({
      id,
      name: id,
      version: '1.0.0',
      main: './index.js',
      lokusVersion: '^1.0.0',
      permissions,
      ...more,
    }),
    'index.js': code,
  });

/** An extension with one command, of its own name, whose handler has `api` and `args`. */
export const commanding = (id, body, permissions = [], more = {}) =>
  extension(
    id,
    ['commands:register', ...permissions],
    `export default { activate({ api }) { api.commands.register({ id: '${id}', async handler(...args) { ${body} } }); } };`,
    more,
  );

export const processor = (name, code, more = {}) =>
  folderWith({
    'plugin.json': JSON.stringify({
      name,
      version: '1',
      capabilities: ['file-processor'],
      fileTypes: ['*'],
      ...more,
    }),
    'index.js': code,
  });

/** One of the repository's examples, built. */
export function example(name) {
  const read = (path) => readFileSync(join(__dirname, '../../../examples', name, path), 'utf8');
  return folderWith({
    'plugin.json': read('plugin.json'),
    'dist/index.js': transformSync(read('src/index.ts'), { loader: 'ts' }).code,
  });
}

export async function add(root, source, options = { grant: true }) {
  const plan = await planAddPlugin(realDisk, {
    workspaceRoot: root,
    source,
    path: join(source.startsWith('/') ? '' : root, source),
    ...options,
  });
  apply(plan);
  return [...plan.notes, ...((await plan.finish?.({})) ?? [])].join('\n');
}

export async function studioWith(plugins, ...entries) {
  const root = put(studio(), entries);
  for (const plugin of [plugins].flat()) await add(root, plugin);
  return root;
}

/** All that a command said, and then what it gave or why it failed. */
export async function ran(root, id, options = {}) {
  const said = [];
  const result = await runCommand({
    id,
    cwd: join(root, 'Film'),
    say: (line) => said.push(line),
    ...options,
  }).then(formatCommandResult, ({ message }) => message);
  return [...said, result].join('\n').trim();
}

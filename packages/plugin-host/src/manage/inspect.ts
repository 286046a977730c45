import { join, resolve } from 'node:path';
import { count, formatBytes, OmoospaceError, printable } from '@omoospace/core/base';
import { findUp, realDisk, tryList } from '@omoospace/core/disk';
import { findRoot } from '@omoospace/core/scan';
import type { Kind } from '../api/registry';
import { readPluginFiles } from '../files/plugin-files';
import { Host } from '../host/host';
import { folderOf } from '../installed/discover';
import { PLUGINS_FOLDER, readPluginList } from '../installed/plugin-list';
import { workspaceAround } from '../installed/workspace-around';
import { pluginFault } from '../manifest/fault';
import { recordOf } from '../manifest/fields';
import { readManifest } from '../manifest/manifest';
import { CAPABILITIES } from '../manifest/processor';
import type { Manifest } from '../manifest/shape';
import { Sandbox } from '../sandbox/sandbox';

export interface PluginStatus {
  name: string;
  version?: string;
  /** An `unlisted` plugin has a folder but no entry in plugins.yml, and never runs. */
  state: 'unlisted' | 'disabled' | 'discovered' | 'loaded' | 'active' | 'error';
  permissions: string[];
  link?: string;
  error?: string;
  stats?: {
    cpuMilliseconds: number;
    memoryBytes: number;
    apiCalls: number;
    networkRequests: number;
    registered: string[];
  };
}

const SHOWN: Kind[] = ['rule', 'command', 'tool', 'resource', 'prompt'];

/** With `stats`, each plugin is started so that there is something to measure. */
export async function listPlugins(
  cwd: string,
  stats: boolean,
  say: (line: string) => void,
): Promise<PluginStatus[]> {
  const workspaceRoot = workspaceAround(cwd);
  const host = new Host({ workspaceRoot, root: findRoot(realDisk, cwd), say });
  try {
    await host.start(() => stats);
    const listed = host.plugins.map(
      ({ name, listing, found, state, fault, sandbox, usage }): PluginStatus => {
        const registered = SHOWN.flatMap((kind) => host.registry.all(kind)).flatMap(
          ({ plugin, kind, id }) => (plugin === name ? `${kind} ${id}` : []),
        );
        const { permissions, link } = listing;
        const version = found?.manifest.version ?? listing.version;
        return {
          name,
          version,
          state,
          permissions,
          link,
          error: fault?.message,
          stats: sandbox && { ...sandbox.usage, ...usage, registered },
        };
      },
    );
    const unlisted = (tryList(realDisk, join(workspaceRoot, PLUGINS_FOLDER))?.folders ?? [])
      .filter((name) => !name.startsWith('.') && !listed.some((each) => each.name === name))
      .map((name): PluginStatus => ({ name, state: 'unlisted', permissions: [] }));
    return [...listed, ...unlisted];
  } finally {
    await host.close();
  }
}

export function formatPlugins(plugins: readonly PluginStatus[]): string {
  if (plugins.length === 0)
    return 'No plugin is installed. Add one with "nx g omoospace:add-plugin".\n';
  const lines = plugins.flatMap(({ name, version, state, permissions, link, error, stats }) => [
    [name, version, `(${state}${link ? `, linked to ${link}` : ''})`, permissions.join(', ')]
      .filter(Boolean)
      .join(' '),
    ...(error ? [`  ${error}`] : []),
    ...(stats
      ? [
          `  ${stats.cpuMilliseconds} ms of CPU, ${formatBytes(stats.memoryBytes)} of memory, ${count(stats.apiCalls, 'API call')}, ${count(stats.networkRequests, 'network request')}`,
          ...stats.registered.map((each) => `  ${each}`),
        ]
      : []),
  ]);
  return `${lines.map(printable).join('\n')}\n`;
}

/** Resolves a path, or a name in plugins.yml, to the plugin's folder. */
export function pluginFolder(typed: string, cwd: string): string {
  const path = resolve(cwd, typed);
  if (realDisk.follow(path) === 'folder') return path;
  if (/(^|[/\\])plugin\.json$/.test(path) && realDisk.follow(path)) return join(path, '..');
  const root = findUp(realDisk, resolve(cwd), 'nx.json');
  const listing =
    root === undefined
      ? undefined
      : readPluginList(realDisk, root).plugins.find(({ name }) => name === typed);
  if (root !== undefined && listing) return folderOf(root, listing);
  throw new OmoospaceError(
    'not-found',
    `There is no plugin at ${typed}.`,
    "Give its folder, or an installed one's name.",
  );
}

/** Reads the manifest, and imports the code in a sandbox in which no call has an effect. */
export async function validatePlugin(folder: string): Promise<Manifest> {
  const files = readPluginFiles(folder);
  const manifest = readManifest(files, folder);
  const { name, main, written, format, capabilities } = manifest;
  const sandbox = await Sandbox.start(name, files, () => ({ dispose: () => undefined }));
  try {
    const module = recordOf(await sandbox.request(0, [`/${main}`, name, written, false]));
    const needed =
      format === 'extension'
        ? ['activate']
        : capabilities.map((each) => CAPABILITIES[each as keyof typeof CAPABILITIES]);
    const lacking = needed.find((each) => typeof module[each] !== 'function');
    if (lacking)
      throw pluginFault(name, `has no ${lacking} function in its default export`, 'Add it.');
    return manifest;
  } finally {
    sandbox.stop('has been validated');
  }
}

import { join } from 'node:path';
import { PLUGIN_LIST } from '@omoospace/core/check';
import type { Disk } from '@omoospace/core/disk';
import { whyNotPortable } from '@omoospace/core/names';
import { assertSound, editYaml, Field, tryReadFile, YamlFile } from '@omoospace/core/profile';
import type { YAMLMap } from 'yaml';

/** Increase this when the format changes in a way that affects readers. */
const FORMAT_VERSION = 1;

export const PLUGINS_FOLDER = 'tools/omoospace/plugins';

export interface Listing {
  name: string;
  version?: string;
  enabled: boolean;
  loadOrder: number;
  /** Raw strings. The manifest gives each setting its type. */
  settings: Map<string, string>;
  /** The granted permissions. */
  permissions: string[];
  /** Recorded at the time of the grant, for when the plugin itself cannot be read. */
  capabilities: string[];
  sha256?: string;
  /** The folder of a plugin under development, relative to the workspace root. */
  link?: string;
}

export interface PluginList {
  /** In load order. */
  plugins: Listing[];
  requireSignature: string[];
  servers: Map<string, { command: string; args: string[] }>;
  /** The file's bytes after a change, with its comments kept. */
  edit(change: (top: YAMLMap) => void): Buffer;
  exists: boolean;
}

const KEYS = [
  'version',
  'enabled',
  'loadOrder',
  'settings',
  'permissions',
  'capabilities',
  'installedAt',
  'updatedAt',
  'sha256',
  'link',
];

export function readPluginList(disk: Disk, workspaceRoot: string): PluginList {
  const exists = disk.follow(join(workspaceRoot, PLUGIN_LIST)) !== undefined;
  const fresh = { path: PLUGIN_LIST, bytes: Buffer.from(`formatVersion: ${FORMAT_VERSION}\n`) };
  const file = new YamlFile(exists ? tryReadFile(disk, workspaceRoot, PLUGIN_LIST) : fresh);
  const top = Field.of(file);
  const version = top.get('formatVersion');
  if (Number(version.text()) > FORMAT_VERSION)
    version.report(`The list has format ${version.text()}. Update omoospace.`);
  top.allowOnly(['formatVersion', 'plugins', 'requireSignature', 'servers']);

  const plugins = top.get('plugins').entries().map(readListing);
  const servers = top
    .get('servers')
    .entries()
    .map(
      (server) =>
        [
          server.key,
          { command: server.required('command') ?? '', args: server.get('args').texts() },
        ] as const,
    );
  const requireSignature = top.get('requireSignature').texts();
  assertSound(file.problems);
  return {
    plugins: plugins.sort((a, b) => a.loadOrder - b.loadOrder),
    requireSignature,
    servers: new Map(servers),
    edit: (change) => editYaml(file, change),
    exists,
  };
}

function readListing(field: Field): Listing {
  field.allowOnly(KEYS);
  if (whyNotPortable(field.key) || field.key.startsWith('.'))
    field.report(`"${field.key}" cannot name a plugin. Remove it.`);
  const enabled = field.get('enabled').text() ?? 'true';
  const order = field.get('loadOrder').text() ?? '0';
  if (!/^(true|yes|on|false|no|off)$/i.test(enabled))
    field.get('enabled').report(`"enabled" is ${enabled}. Give true or false.`);
  if (!/^-?\d+$/.test(order))
    field.get('loadOrder').report(`"loadOrder" is ${order}. Give a whole number.`);
  const textOf = (value: Field) =>
    value.shape === 'list' ? JSON.stringify(value.texts()) : (value.text() ?? '');
  return {
    name: field.key,
    version: field.get('version').text(),
    enabled: /^(true|yes|on)$/i.test(enabled),
    loadOrder: Number(order),
    settings: new Map(
      field
        .get('settings')
        .entries()
        .map((setting) => [setting.key, textOf(setting)]),
    ),
    permissions: field.get('permissions').texts(),
    capabilities: field.get('capabilities').texts(),
    sha256: field.get('sha256').text(),
    link: field.get('link').text(),
  };
}

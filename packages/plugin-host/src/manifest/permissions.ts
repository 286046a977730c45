import { suggestChoice } from '@omoospace/core/base';
import { MCP_TYPES, PERMISSIONS, WINDOW_PERMISSIONS } from '@omoospace/plugin-sdk';
import { type Fields, recordOf } from './fields';
import type { OwnFields } from './shape';

const words = (text: string) => text.split(/\s+/);
const aliases = (names: string, ours: string) =>
  words(names).map((name) => [name, words(ours)] as const);

/** Maps Lokus's broad permissions and aliases to ours. Ours are the ones that are shown, granted and stored. */
const ALIASES = new Map([
  ...aliases('filesystem', 'filesystem:read filesystem:write'),
  ...aliases('fs:read', 'filesystem:read'),
  ...aliases('fs:write fs:create fs:delete fs:move fs:copy', 'filesystem:write'),
  ...aliases('read_files', 'filesystem:read workspace:files'),
  ...aliases('write_files', 'filesystem:write workspace:write'),
  ...aliases('workspace access_vault', 'workspace:files workspace:write'),
  ...aliases('workspace:search workspace:folders', 'workspace:files'),
  ...aliases('ui modify_ui', 'ui:notifications ui:dialogs ui:create'),
  ...aliases('notifications', 'ui:notifications'),
  ...aliases('statusBar ui:statusbar', 'ui:create'),
  ...aliases('commands', 'commands:register commands:execute commands:list'),
  ...aliases('editor', 'editor:read editor:write'),
  ...aliases('editor:selection', 'editor:read'),
  ...aliases(
    'storage secure_storage storage:global storage:workspace storage:secrets',
    'storage:read storage:write',
  ),
  ...aliases('storage:delete', 'storage:write'),
  ...aliases(
    'config settings access_settings config:global config:workspace workspace:config',
    'config:read config:write',
  ),
  ...aliases('network network:https network_access access_network', 'network:http'),
  ...aliases('mcp:serve mcp:resources mcp:tools mcp:prompts', 'mcp-server'),
  ...aliases('mcp:client mcp:connect', 'mcp-client'),
]);

/** Lokus permissions for features that do not exist here. */
const UNSUPPORTED = [
  ...words(
    'execute_commands clipboard terminal workspace:symbols workspace:scoped terminal:execute',
  ),
  ...Object.entries({
    editor: 'execute formatters completions diagnostics hover symbols references rename folding',
    ui: 'panels sidebars views webviews themes',
    fs: 'execute watch providers',
    network: 'websocket proxy local',
    events: 'listen emit system',
    tasks: 'execute providers definitions read register',
    debug: 'start stop adapters breakpoints variables',
    languages: 'providers features',
    system: 'clipboard processes environment shell',
    extensions: 'install uninstall enable disable list',
    dev: 'console inspect hot-reload source-maps',
  }).flatMap(([group, names]) => words(names).map((name) => `${group}:${name}`)),
];

/** The permissions that a manifest asks for, under our names, with notes for the user. */
export function readPermissions(fields: Fields, { format, settings = {} }: OwnFields) {
  const { all, problems } = fields;
  const written = [...new Set(fields.texts('permissions'))];
  const isKnown = (name: string) =>
    ALIASES.has(name) ||
    UNSUPPORTED.includes(name) ||
    (PERMISSIONS.includes(name) && !MCP_TYPES.includes(name));
  for (const name of written.filter((each) => !isKnown(each))) {
    const choices = suggestChoice(
      name,
      PERMISSIONS.filter((known) => known.includes(':')),
    );
    problems.push(`Unknown permission: ${name}. ${choices.slice(0, -1)}`);
  }

  // Lokus's older manifests, with no list or with names like `read_files`, had no way to ask for these.
  const isOlder =
    format === 'extension' &&
    !('omoospace' in recordOf(all['engines'])) &&
    (!('permissions' in all) || written.some((name) => name.includes('_')));
  const implied = isOlder
    ? [
        'commands:register',
        'ui:notifications',
        ...(Object.keys(settings).length > 0 ? ['config:read'] : []),
      ]
    : [];
  const types = [fields.text('type'), recordOf(all['mcp'])['type']];
  const unsupported = written.filter((name) => UNSUPPORTED.includes(name));
  const broad = written.filter((name) => ALIASES.has(name));
  const permissions = [
    ...written.flatMap((name) => ALIASES.get(name) ?? (unsupported.includes(name) ? [] : name)),
    ...MCP_TYPES.filter((type) => types.includes(type)),
    ...implied,
  ];
  return {
    permissions: [...new Set(permissions)],
    forWindow: written.filter((name) => WINDOW_PERMISSIONS.includes(name)),
    notes: [
      ...(written.includes('all') ? ['It asks for "all", which is every permission.'] : []),
      ...broad.map((name) => `"${name}" stands for ${ALIASES.get(name)?.join(', ')}.`),
      ...(permissions.includes('workspace:files')
        ? ["With workspace:files it reads the omoospace's files."]
        : []),
      ...(isOlder ? [`An older manifest of Lokus also stands for ${implied.join(', ')}.`] : []),
      ...(unsupported.length > 0 ? [`These allow nothing here: ${unsupported.join(', ')}.`] : []),
    ],
  };
}

import { suggestChoice } from '@omoospace/core/base';
import { MCP_TYPES, PERMISSIONS, WINDOW_PERMISSIONS } from '@omoospace/plugin-sdk';
import { type Fields, recordOf } from './fields';
import type { OwnFields } from './shape';

const words = (text: string) => text.split(/\s+/);
const meaning = (names: string, ours: string) =>
  words(names).map((name) => [name, words(ours)] as const);

/** Lokus's broad permissions, and its other names for ours. What they stand for is what is shown, granted and stored. */
const STANDS_FOR = new Map([
  ...meaning('filesystem', 'filesystem:read filesystem:write'),
  ...meaning('fs:read', 'filesystem:read'),
  ...meaning('fs:write fs:create fs:delete fs:move fs:copy', 'filesystem:write'),
  ...meaning('read_files', 'filesystem:read workspace:files'),
  ...meaning('write_files', 'filesystem:write workspace:write'),
  ...meaning('workspace access_vault', 'workspace:files workspace:write'),
  ...meaning('workspace:search workspace:folders', 'workspace:files'),
  ...meaning('ui modify_ui', 'ui:notifications ui:dialogs ui:create'),
  ...meaning('notifications', 'ui:notifications'),
  ...meaning('statusBar ui:statusbar', 'ui:create'),
  ...meaning('commands', 'commands:register commands:execute commands:list'),
  ...meaning('editor', 'editor:read editor:write'),
  ...meaning('editor:selection', 'editor:read'),
  ...meaning(
    'storage secure_storage storage:global storage:workspace storage:secrets',
    'storage:read storage:write',
  ),
  ...meaning('storage:delete', 'storage:write'),
  ...meaning(
    'config settings access_settings config:global config:workspace workspace:config',
    'config:read config:write',
  ),
  ...meaning('network network:https network_access access_network', 'network:http'),
  ...meaning('mcp:serve mcp:resources mcp:tools mcp:prompts', 'mcp-server'),
  ...meaning('mcp:client mcp:connect', 'mcp-client'),
]);

/** Lokus has these too, and there is nothing here that they could allow. */
const IDLE = [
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

/** The permissions that a manifest asks for, each by our name, and what the user must be told of them. */
export function readPermissions(fields: Fields, { format, settings = {} }: OwnFields) {
  const { all, problems } = fields;
  const written = [...new Set(fields.texts('permissions'))];
  const isKnown = (name: string) =>
    STANDS_FOR.has(name) ||
    IDLE.includes(name) ||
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
  const idle = written.filter((name) => IDLE.includes(name));
  const broad = written.filter((name) => STANDS_FOR.has(name));
  const permissions = [
    ...written.flatMap((name) => STANDS_FOR.get(name) ?? (idle.includes(name) ? [] : name)),
    ...MCP_TYPES.filter((type) => types.includes(type)),
    ...implied,
  ];
  return {
    permissions: [...new Set(permissions)],
    forWindow: written.filter((name) => WINDOW_PERMISSIONS.includes(name)),
    notes: [
      ...(written.includes('all') ? ['It asks for "all", which is every permission.'] : []),
      ...broad.map((name) => `"${name}" stands for ${STANDS_FOR.get(name)?.join(', ')}.`),
      ...(permissions.includes('workspace:files')
        ? ["With workspace:files it reads the omoospace's files."]
        : []),
      ...(isOlder ? [`An older manifest of Lokus also stands for ${implied.join(', ')}.`] : []),
      ...(idle.length > 0 ? [`These allow nothing here: ${idle.join(', ')}.`] : []),
    ],
  };
}

import { recordOf } from '../manifest/fields';
import { textIn } from './arguments';
import { later, type Methods } from './method';

function wordIn(value: unknown, what: string): string {
  if (typeof value === 'string' && /^[\w.-]{1,64}$/.test(value)) return value;
  throw new TypeError(`${what} must be letters, digits, "-", "_" and ".".`);
}

const mcpRegistration =
  (kind: 'tool' | 'prompt'): Methods[string] =>
  (caller, given) => {
    const fields = recordOf(given);
    const id = `${caller.plugin.listing.name}_${wordIn(fields['name'], `A ${kind}'s name`)}`;
    return caller.registry.add(caller, kind, id, fields['handler'] ?? fields['execute'], fields);
  };

export const REGISTRATIONS: Methods = {
  'commands.register'(caller, given, handler) {
    const fields = typeof given === 'string' ? { id: given, handler } : recordOf(given);
    return caller.registry.add(
      caller,
      'command',
      textIn(fields['id'], "A command's id"),
      fields['handler'],
      fields,
    );
  },
  'commands.execute': later(({ registry }, id, ...args) => {
    const command = registry.find('command', textIn(id, "A command's id"));
    if (command) return command.run(...args);
    throw new Error(`No active plugin has the command ${id as string}.`);
  }),
  'commands.getAll': later(({ registry }) =>
    registry.all('command').map(({ id, fields }) => ({ id, title: fields['title'] })),
  ),
  'editor.addSlashCommand'(caller, given) {
    const { name, description: title, execute } = recordOf(given);
    return caller.registry.add(caller, 'command', textIn(name, "A command's name"), execute, {
      title,
    });
  },
  'editor.onUpdate': (caller, listener) =>
    caller.registry.add(caller, 'listener', undefined, listener),
  'ui.registerStatusBarItem': (caller, read) =>
    caller.registry.add(caller, 'status', undefined, read),
  'rules.register'(caller, given) {
    const fields = recordOf(given);
    const id = `${caller.plugin.listing.name}/${wordIn(fields['id'], "A rule's id")}`.toLowerCase();
    const { kinds, severity = 'warning' } = fields;
    // Either mistake would make the rule pass when it should fail.
    if (!Array.isArray(kinds) || kinds.length === 0)
      throw new TypeError(
        `The rule ${id} has none of the functions subspace, source, content, scene and end.`,
      );
    if (severity !== 'warning' && severity !== 'error')
      throw new TypeError(`The severity of ${id} must be warning or error.`);
    return caller.registry.add(caller, 'rule', id, fields['visit'], fields);
  },
  'server.registerTool': mcpRegistration('tool'),
  'server.registerPrompt': mcpRegistration('prompt'),
  'server.registerResource'(caller, given) {
    const fields = recordOf(given);
    return caller.registry.add(
      caller,
      'resource',
      textIn(fields['uri'], "A resource's uri"),
      fields['handler'],
      fields,
    );
  },
};

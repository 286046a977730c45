import type { Disposable } from './types';

/** Sends a call to the host, or to a mock of it. */
export type Call = (method: string, ...args: unknown[]) => unknown;
export type Methods = Record<string, (...args: never[]) => unknown>;

type Fields = Partial<Record<string, unknown>>;

/** The virtual path at which a plugin sees the omoospace. */
export const WORKSPACE_PATH = '/workspace';

const MESSAGES: Fields = { error: 'ui.showErrorMessage', warning: 'ui.showWarningMessage' };

export function fromWorkspace(path: string): string {
  return `${path}/`.startsWith(`${WORKSPACE_PATH}/`) ? path.slice(WORKSPACE_PATH.length + 1) : path;
}

function promptText(template: string, values: Fields): string {
  return template
    .replace(/\{\{#if (\w+)\}\}([^]*?)\{\{\/if\}\}/g, (_, name: string, body: string) =>
      values[name] ? body : '',
    )
    .replace(/\{\{(\w+)\}\}/g, (_, name: string) => (values[name] as string | undefined) ?? '');
}

/**
 * Lokus's aliases and other signatures for the host's methods. Each goes through `call`, so none
 * can bypass the permissions table.
 */
export function lokusMethods(call: Call): Methods {
  const register = (
    first: string | Fields | Fields[],
    second?: Fields | (() => unknown),
  ): Disposable => {
    if (Array.isArray(first)) {
      const all = first.map((each) => register(each));
      return { dispose: () => all.forEach((each) => each.dispose()) };
    }
    const own = typeof second === 'function' ? { handler: second } : second;
    const fields: Fields = typeof first === 'string' ? { ...own, id: first } : first;
    const { id, name, title = id ? name : fields['description'] } = fields;
    const handler =
      fields['handler'] ?? fields['execute'] ?? fields['callback'] ?? fields['action'];
    const bound: unknown = typeof handler === 'function' ? handler.bind(fields) : handler;
    return call('commands.register', { id: id ?? name, title, handler: bound }) as Disposable;
  };
  const notify = (given: string | Fields, level?: unknown) => {
    const { message, type = level } =
      typeof given === 'string' ? { message: given, type: level } : given;
    return call(
      (MESSAGES[String(type)] as string | undefined) ?? 'ui.showInformationMessage',
      message,
    );
  };
  const showDialog = async ({
    title,
    message,
    buttons = [],
  }: {
    title?: string;
    message?: string;
    buttons?: Fields[];
  }) => {
    const placeHolder = [title, message].filter(Boolean).join(' ');
    const picked = (await call('ui.showQuickPick', buttons, { placeHolder })) as Fields | undefined;
    return { buttonId: picked?.['id'], cancelled: !picked };
  };
  const copy = async (from: string, to: string) =>
    void (await call('fs.writeFile', to, await call('fs.readFile', from)));

  // During a run, only the plugin itself can change a setting.
  const watchers = new Set<{ key: string; listener: (now: unknown, before: unknown) => unknown }>();
  const setConfig = (key: string, value: unknown) => {
    const affected = [...watchers].filter((each) => `${key}.`.startsWith(`${each.key}.`));
    if (affected.length === 0) return call('config.set', key, value);
    const before = call('config.get', key);
    return Promise.resolve(call('config.set', key, value)).then(() =>
      affected.forEach(({ listener }) => listener(value, before)),
    );
  };

  const server = {
    registerTool: (tool: Fields) => call('server.registerTool', tool),
    registerResource(resource: Fields) {
      const { handler, content = resource['metadata'] } = resource;
      return call(
        'server.registerResource',
        handler || content === undefined ? resource : { ...resource, handler: () => content },
      );
    },
    registerPrompt(prompt: Fields) {
      const { template, arguments: known = [] } = prompt as {
        template?: string;
        arguments?: Fields[];
      };
      if (template === undefined) return call('server.registerPrompt', prompt);
      const defaults = Object.fromEntries(
        known.map((each) => [each['name'], each['default']]),
      ) as Fields;
      const handler = (values: Fields) => promptText(template, { ...defaults, ...values });
      return call('server.registerPrompt', { handler, ...prompt });
    },
  };
  const aliasOf =
    (method: string) =>
    (...args: unknown[]) =>
      call(method, ...args);

  return {
    'commands.register': register,
    'commands.registerCommand': register,
    'commands.executeCommand': aliasOf('commands.execute'),
    'ui.showNotification': notify,
    'ui.showDialog': showDialog,
    'ui.createOutputChannel'() {
      const write = (text: string) => call('$log', 'info', text);
      // Terminal output is always visible, and cannot be cleared.
      const noop = () => undefined;
      return {
        append: write,
        appendLine: write,
        show: noop,
        hide: noop,
        clear: noop,
        dispose: noop,
      };
    },
    'notifications.show': notify,
    ...Object.fromEntries(
      ['info', 'success', 'warning', 'error'].map((level) => [
        `notifications.${level}`,
        (message: string) => notify(message, level),
      ]),
    ),
    'fs.ensureDir': aliasOf('fs.mkdir'),
    'fs.copy': copy,
    'workspace.asRelativePath': (path: string | { path: string }) =>
      fromWorkspace(typeof path === 'string' ? path : path.path),
    'workspace.getConfiguration'(section?: string) {
      const keyOf = (key: string) => (section ? `${section}.${key}` : key);
      return {
        get: (key: string, fallback?: unknown) => call('config.get', keyOf(key), fallback),
        update: (key: string, value: unknown) => setConfig(keyOf(key), value),
      };
    },
    'config.set': setConfig,
    'config.update': setConfig,
    'config.has': (key: string) => call('config.get', key) !== undefined,
    'config.onDidChange'(key: string, listener: () => unknown) {
      const watcher = { key, listener };
      watchers.add(watcher);
      return { dispose: () => void watchers.delete(watcher) };
    },
    ...Object.fromEntries(
      Object.entries(server).map(([name, method]) => [`server.${name}`, method]),
    ),

    // Lokus's older API has no namespaces.
    getMCPAPI: () => server,
    registerCommand: register,
    addSlashCommand: register,
    showNotification: notify,
    showDialog,
    getSettings: aliasOf('config.getAll'),
    getSetting: aliasOf('config.get'),
    setSetting: setConfig,
    getSecureValue: aliasOf('storage.get'),
    setSecureValue: aliasOf('storage.set'),
    getSelection: () => (call('editor.getSelection') as Fields)['selected'],
    getEditorContent: () => (call('editor.getSelection') as Fields)['text'],
    replaceSelection: aliasOf('editor.replaceSelection'),
    log: (level: string, ...values: unknown[]) => call('$log', level, values.map(String).join(' ')),
  };
}

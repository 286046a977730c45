// `omoospace/plugin-sdk/testing`
import { type BatchedRule, createContext, loggerTo } from './context';
import { assertGranted, MCP_TYPES } from './permissions';
import type { Command, Entry, PluginContext, Problem, Scene, Subspace } from './types';

export interface MockOptions {
  /** Defaults to all permissions. A manifest's `type` counts as a permission. */
  permissions?: readonly string[];
  settings?: Record<string, unknown>;
  /** The editor's text. */
  text?: string;
  /** The workspace's files, by path. */
  files?: Record<string, string>;
  /** Stand-ins for any other method, such as `network.fetch`. */
  methods?: Record<string, (...args: never[]) => unknown>;
}

export interface MockContext extends PluginContext {
  mock: {
    /** What was shown or logged. */
    messages: string[];
    text: string;
    files: Record<string, string>;
    runCommand(id: string, ...args: string[]): Promise<unknown>;
    callTool(name: string, args?: object): Promise<unknown>;
    runRule(
      id: string,
      model: {
        subspaces?: Partial<Subspace>[];
        sources?: Partial<Entry>[];
        contents?: Partial<Entry>[];
        scenes?: Partial<Scene>[];
      },
    ): Promise<Problem[]>;
  };
}

/** An in-memory context that enforces the given permissions. */
export function createMockContext(options: MockOptions = {}): MockContext {
  const { permissions = ['all', ...MCP_TYPES], settings = {} } = options;
  const registered = new Map<string, unknown>();
  const stored = new Map<string, unknown>();
  const data = new Map<string, string>();
  const register = (key: string, value: unknown) => {
    registered.set(key, value);
    return { dispose: () => void registered.delete(key) };
  };
  const find = <T>(key: string) => {
    if (registered.has(key)) return registered.get(key) as T;
    throw new Error(`No ${key} is registered.`);
  };
  const held = (text: string | undefined, path: string) =>
    text === undefined
      ? Promise.reject(new Error(`There is no file ${path}.`))
      : Promise.resolve(text);
  const done = (value?: unknown) => Promise.resolve(value);

  const mock: MockContext['mock'] = {
    messages: [],
    text: options.text ?? '',
    files: { ...options.files },
    runCommand: (id, ...args) =>
      done().then(() => find<Command['handler']>(`command ${id}`)(...args)),
    callTool: (name, args = {}) =>
      done().then(() => find<(args: object) => unknown>(`tool ${name}`)(args)),
    async runRule(id, { subspaces = [], sources = [], contents = [], scenes = [] }) {
      const rule = find<BatchedRule>(`rule ${id}`);
      const items = {
        subspace: subspaces,
        source: sources,
        content: contents,
        scene: scenes,
        end: [{}],
      };
      const problems: Problem[] = [];
      for (const kind of rule.kinds) problems.push(...(await rule.visit(kind, items[kind])));
      return problems;
    },
  };
  const show = (message: string) => void mock.messages.push(message);
  const methods: NonNullable<MockOptions['methods']> = {
    'commands.register': (command: Command) =>
      register(`command ${command.id}`, command.handler.bind(command)),
    'commands.execute': (id: string, ...args: string[]) => mock.runCommand(id, ...args),
    'commands.getAll': () =>
      done(
        [...registered.keys()].flatMap((key) =>
          key.startsWith('command ') ? { id: key.slice(8) } : [],
        ),
      ),
    'rules.register': (rule: BatchedRule) => register(`rule ${rule.id}`, rule),
    'workspace.openTextDocument': (path: string) => held(mock.files[path], path),
    'workspace.applyEdit': ({ path, text }: { path: string; text: string }) =>
      done((mock.files[path] = text)).then(() => true),
    'fs.readFile': (path: string) => held(data.get(path), path),
    'fs.writeFile': (path: string, text: string) => done(void data.set(path, text)),
    'fs.exists': (path: string) => done(data.has(path)),
    'fs.readdir': () => done([...data.keys()]),
    'fs.delete': (path: string) => done(void data.delete(path)),
    'storage.get': (key: string, fallback: unknown) => done(stored.get(key) ?? fallback),
    'storage.set': (key: string, value: unknown) => done(void stored.set(key, value)),
    'storage.delete': (key: string) => done(void stored.delete(key)),
    'storage.keys': () => done([...stored.keys()]),
    'storage.clear': () => done(stored.clear()),
    'config.get': (key: string, fallback: unknown) => settings[key] ?? fallback,
    'config.getAll': () => ({ ...settings }),
    'config.set': (key: string, value: unknown) => done(void (settings[key] = value)),
    'editor.getText': () => done(mock.text),
    'editor.replaceSelection': (text: string) => done(void (mock.text += text)),
    'editor.onUpdate': (listener: unknown) => register(`listener ${registered.size}`, listener),
    'editor.addSlashCommand': ({ name, execute }: { name: string; execute: unknown }) =>
      register(`command ${name}`, execute),
    'ui.showInformationMessage': show,
    'ui.showWarningMessage': show,
    'ui.showErrorMessage': show,
    'ui.withProgress': show,
    'ui.showInputBox': () => done(),
    'ui.showQuickPick': () => done(),
    'ui.registerStatusBarItem': (read: unknown) => register(`status ${registered.size}`, read),
    'server.registerTool': ({ name, handler }: { name: string; handler: unknown }) =>
      register(`tool ${name}`, handler),
    'server.registerResource': (resource: { uri: string }) =>
      register(`resource ${resource.uri}`, resource),
    'server.registerPrompt': (prompt: { name: string }) =>
      register(`prompt ${prompt.name}`, prompt),
    ...options.methods,
  };
  const call = (method: string, ...args: unknown[]) => {
    if (method === '$log') return show(String(args[1]));
    assertGranted(method, permissions);
    const run = methods[method];
    if (run) return run(...(args as never[]));
    throw new Error(`The mock has no ${method}. Give one in its "methods".`);
  };
  return {
    ...createContext(
      'mock',
      {},
      call,
      loggerTo((_, values) => show(values.map(String).join(' '))),
    ),
    mock,
  };
}

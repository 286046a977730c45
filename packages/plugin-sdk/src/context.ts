import { type Call, lokusMethods, type Methods } from './lokus-methods';
import type {
  Api,
  Disposable,
  Logger,
  PluginContext,
  Problem,
  Report,
  Rule,
  StatusBarItem,
  StatusBarOptions,
} from './types';

export type VisitKind = 'subspace' | 'source' | 'content' | 'scene' | 'end';

/** A rule as the host sees it: each call handles a batch of items. */
export interface BatchedRule extends Pick<Rule, 'id' | 'description' | 'severity'> {
  kinds: VisitKind[];
  visit(kind: VisitKind, items: { path?: string }[]): Promise<Problem[]>;
}

function batched(rule: Rule): BatchedRule {
  const { id, description, severity } = rule;
  const kinds = (['subspace', 'source', 'content', 'scene', 'end'] as const).filter(
    (kind) => typeof rule[kind] === 'function',
  );
  const visit: BatchedRule['visit'] = async (kind, items) => {
    const problems: Problem[] = [];
    for (const item of items) {
      const report: Report = (problem) =>
        void problems.push(
          typeof problem === 'string'
            ? { message: problem, path: item.path }
            : { ...problem, path: problem.path ?? item.path },
        );
      const result = kind === 'end' ? rule.end?.(report) : rule[kind]?.(item as never, report);
      if (result) await result;
    }
    return problems;
  };
  return { id, description, severity, kinds, visit };
}

function statusBarItem(call: Call, options: StatusBarOptions): StatusBarItem {
  let isShown = true;
  const item = {
    text: options.text ?? '',
    show: () => void (isShown = true),
    hide: () => void (isShown = false),
  };
  const registration = call('ui.registerStatusBarItem', () =>
    isShown ? item.text : '',
  ) as Disposable;
  return Object.assign(item, registration);
}

/** The methods that do more than forward a call to the host. */
function wrappers(call: Call): Methods {
  const later = <T>(method: string, args: unknown[]) => Promise.resolve(call(method, ...args) as T);
  return {
    'rules.register': (rule: Rule) => call('rules.register', batched(rule)),
    'ui.registerStatusBarItem': (options: StatusBarOptions) => statusBarItem(call, options),
    'ui.withProgress': (options: { title?: string }, task: (progress: object) => unknown) => {
      const report = ({ message }: { message?: string }) =>
        call('ui.withProgress', [options.title, message].filter(Boolean).join(': '));
      report({});
      return Promise.resolve(task({ report }));
    },
    'workspace.openTextDocument': (path: string) =>
      later<string>('workspace.openTextDocument', [path]).then((text) => ({
        path,
        text,
        getText: () => text,
      })),
    'network.fetch': (...args: unknown[]) =>
      later<{ body: string }>('network.fetch', args).then(({ body, ...rest }) => ({
        ...rest,
        text: () => Promise.resolve(body),
        json: () => Promise.resolve(body).then<unknown>(JSON.parse),
      })),
  };
}

/** A proxy that accepts any property name, so that only the permissions table defines which methods exist. */
function anyNames<T>(valueOf: (name: string) => unknown, target: object = {}): T {
  const isOurs = (name: string | symbol): name is string =>
    typeof name === 'string' && name !== 'then' && name !== 'toJSON';
  return new Proxy(target, { get: (_, name) => (isOurs(name) ? valueOf(name) : undefined) }) as T;
}

/** Lokus puts the API's namespaces directly on the context. */
const NAMESPACES =
  `commands ui fs workspace editor storage config network notifications server client rules
  clipboard terminal languages themes tasks debug`.split(/\s+/);

export function createContext(
  pluginId: string,
  manifest: Record<string, unknown>,
  call: Call,
  logger: Logger,
): PluginContext {
  const wrapped = new Map(Object.entries({ ...lokusMethods(call), ...wrappers(call) }));
  const methodOf = (name: string) =>
    wrapped.get(name) ?? ((...args: unknown[]) => call(name, ...args));
  // A namespace is callable too, so that the error for `api.missing()` names the method.
  const memberOf = (namespace: string) =>
    wrapped.get(namespace) ??
    anyNames((name) => methodOf(`${namespace}.${name}`), methodOf(namespace));
  const names = [...NAMESPACES, ...[...wrapped.keys()].filter((name) => !name.includes('.'))];
  const members = Object.fromEntries(names.map((name) => [name, memberOf(name)])) as unknown as Api;
  return {
    ...members,
    pluginId,
    manifest,
    api: anyNames<Api>(memberOf),
    logger,
    subscriptions: [],
  };
}

export function loggerTo(write: (level: string, values: unknown[]) => void): Logger {
  return anyNames(
    (level) =>
      (...values: unknown[]) =>
        write(level, values),
  );
}

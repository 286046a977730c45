// Runs inside the sandbox, as the module that a plugin imports. Only JSON crosses to the host.
import { createContext, loggerTo } from './context';
import { activate, instantiate } from './instantiate';
import { CorePlugin, mcpBuilders } from './lokus-core';
import { nodeFiles, nodePath } from './node-modules';
import { PermissionDeniedError } from './permissions';
import type { Processor, TemplatePlan } from './types';

export * from './entry';

interface Reply {
  value?: unknown;
  error?: { name: string; message: string };
  /** The id of a call that is answered later. */
  pending?: number;
  disposable?: number;
}

type Task = (...args: unknown[]) => unknown;

const globals = globalThis as Record<string, unknown>;
const send = globals['__send'] as (method: string, json: string) => string;
const { parse, stringify } = JSON;
const functions: Task[] = [];
const waiting = new Map<number, (reply: Reply) => void>();

/** A function is sent as an index, which the host uses to call it. */
function encode(value: unknown): string {
  return stringify(value, function (this: unknown, _, each: unknown) {
    return typeof each === 'function'
      ? { $function: functions.push(each.bind(this) as Task) - 1 }
      : each;
  });
}

function errorOf({ name, message }: NonNullable<Reply['error']>): Error {
  return name === 'PermissionDeniedError' ? new PermissionDeniedError(message) : new Error(message);
}

function describe(value: unknown): string {
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  return typeof value === 'string' ? value : (stringify(value) ?? typeof value);
}

/** A promise that tracks whether it has a handler, so that unhandled rejections are reported. */
class TrackedPromise extends Promise<unknown> {
  isHandled = false;
  static override get [Symbol.species]() {
    return Promise;
  }
  override then: Promise<unknown>['then'] = (...handlers) => {
    this.isHandled = true;
    return super.then(...handlers);
  };
}

function call(method: string, ...args: unknown[]): unknown {
  const { value, error, pending, disposable } = parse(send(method, encode(args))) as Reply;
  if (error) throw errorOf(error);
  if (disposable !== undefined) return { dispose: () => void call('$dispose', disposable) };
  if (pending === undefined) return value;
  const answer: TrackedPromise = new TrackedPromise((resolve, reject) =>
    waiting.set(pending, (reply) => {
      if (!reply.error) return resolve(reply.value);
      if (!answer.isHandled) call('$fail', reply.error.message);
      reject(errorOf(reply.error));
    }),
  );
  return answer;
}

/** Backs the shim modules that the host provides to Lokus plugins. */
export const __lent = {
  core: () => ({ BasePlugin: CorePlugin }),
  mcp: () => mcpBuilders,
  files: () => nodeFiles(call),
  path: () => nodePath(call),
};

const logger = loggerTo((level, values) => call('$log', level, values.map(describe).join(' ')));

const timers = new Map<number, Task>();
const startTimer =
  (repeats: boolean) =>
  (task: Task, milliseconds = 0, ...args: unknown[]) => {
    const id = call('$timer', Number(milliseconds), repeats) as number;
    timers.set(id, () => (repeats || timers.delete(id)) && task(...args));
    return id;
  };
const stopTimer = (id: number) => void (timers.delete(id) && call('$stopTimer', id));

Object.assign(globals, {
  console: logger,
  setTimeout: startTimer(false),
  setInterval: startTimer(true),
  clearTimeout: stopTimer,
  clearInterval: stopTimer,
  queueMicrotask: (task: Task) => void Promise.resolve().then(task),
});

/** Fixes `Date` and `Math.random`. A check is cached, so it must give the same result on every run. */
function makeDeterministic(): void {
  const RealDate = Date;
  globals['Date'] = new Proxy(RealDate, {
    construct: (_, args: [number]) => (args.length > 0 ? new RealDate(...args) : new RealDate(0)),
    apply: () => new RealDate(0).toString(),
  });
  RealDate.now = () => 0;
  let seed = 1;
  Math.random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Adds a non-enumerable alias such as `%AUTHOR%` for each variable such as `AUTHOR`. */
function withPercents<T extends { variables: Record<string, string> }>(holder: T): T {
  for (const [name, value] of Object.entries(holder.variables))
    Object.defineProperty(holder.variables, `%${name}%`, {
      value,
      configurable: true,
      writable: true,
    });
  return holder;
}

/** Imports the plugin, and gives the host its functions. */
async function load(main: string, id: string, manifest: Record<string, unknown>, isCheck: boolean) {
  if (isCheck) makeDeterministic();
  const module = (await import(main)) as { default?: unknown };
  const context = createContext(id, manifest, call, logger);
  const plugin = instantiate(module, context);
  const ifDefined = <A extends unknown[]>(
    name: keyof typeof plugin,
    task: (...args: A) => unknown,
  ) => (typeof plugin[name] === 'function' ? task : undefined);
  return {
    fileTypes: plugin.fileTypes,
    activate: ifDefined('activate', () => activate(plugin, context)),
    deactivate: async () => {
      await plugin.deactivate?.();
      for (const each of context.subscriptions) each.dispose();
    },
    process: ifDefined(
      'process',
      (text: string, about: Parameters<NonNullable<Processor['process']>>[1]) =>
        plugin.process?.(text, withPercents(about)),
    ),
    transformVariables: ifDefined('transformVariables', (variables: Record<string, string>) =>
      plugin.transformVariables?.(withPercents({ variables }).variables),
    ),
    validate: ifDefined('validate', (plan: TemplatePlan) => plugin.validate?.(withPercents(plan))),
    postCreate: ifDefined(
      'postCreate',
      async (plan: TemplatePlan) => void (await plugin.postCreate?.(withPercents(plan), context)),
    ),
  };
}
functions.push(load as Task);

/** The host's only way to call into the sandbox. */
globals['__receive'] = (kind: 'call' | 'answer' | 'timer', id: number, json: string) => {
  const fail = (error: unknown) => call('$fail', describe(error));
  if (kind === 'timer')
    return void Promise.resolve()
      .then(() => timers.get(id)?.())
      .catch(fail);
  if (kind === 'answer') {
    waiting.get(id)?.(parse(json) as Reply);
    return void waiting.delete(id);
  }
  const [index, ...args] = parse(json) as [number, ...unknown[]];
  Promise.resolve()
    .then(() => functions[index]?.(...args))
    .then((value) => call('$return', id, { value }))
    .catch((error: unknown) =>
      call('$return', id, { error: describe(error), stack: (error as Error | undefined)?.stack }),
    );
};

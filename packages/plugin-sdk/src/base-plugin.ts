import type {
  Api,
  Command,
  Disposable,
  Logger,
  Plugin,
  PluginContext,
  StatusBarItem,
  StatusBarOptions,
} from './types';

/** An array that also has `add`, like Lokus's. */
export class DisposableStore extends Array<Disposable> implements Disposable {
  add<T extends Disposable>(disposable: T): T {
    this.push(disposable);
    return disposable;
  }

  dispose(): void {
    for (const each of this.splice(0)) each.dispose();
  }
}

/** Copies the context and its main members onto a plugin. */
export function attach(plugin: BasePlugin, context: PluginContext): void {
  const { api, logger } = context;
  Object.assign(plugin, { context, api, logger, config: api.config });
}

/**
 * The base class of a plugin. The host sets its context. In a test, pass the context to the
 * constructor or to `initialize`.
 */
export abstract class BasePlugin implements Plugin {
  protected context!: PluginContext;
  protected api!: Api;
  protected logger!: Logger;
  protected config!: Api['config'];
  protected readonly disposables = new DisposableStore();
  protected activatedAt?: number;

  constructor(context?: PluginContext) {
    if (context) attach(this, context);
  }

  abstract activate(context: PluginContext): unknown;

  deactivate(): unknown {
    return this.disposables.dispose();
  }

  protected initialize(context: PluginContext): Promise<void> {
    return Promise.resolve(attach(this, context));
  }

  protected getContext(): PluginContext {
    return this.context;
  }

  protected getAPI(): Api {
    return this.api;
  }

  protected getLogger(): Logger {
    return this.logger;
  }

  protected getConfig(): Api['config'] {
    return this.config;
  }

  protected markActivationTime(): void {
    this.activatedAt = Date.now();
  }

  protected addDisposable<T extends Disposable>(disposable: T): T {
    return this.disposables.add(disposable);
  }

  protected registerCommand(
    id: string | Command,
    handler?: Command['handler'],
    options: Partial<Command> = {},
  ): Disposable {
    const command = typeof id === 'string' ? ({ ...options, id, handler } as Command) : id;
    return this.addDisposable(this.api.commands.register(command));
  }

  protected showNotification(
    message: string,
    level: 'info' | 'success' | 'warning' | 'error' = 'info',
  ): void {
    const method =
      level === 'error'
        ? 'showErrorMessage'
        : level === 'warning'
          ? 'showWarningMessage'
          : 'showInformationMessage';
    this.api.ui[method](message);
  }

  /** Logs a failure, and returns undefined instead of throwing. */
  protected async safeExecute<T>(
    task: () => T | Promise<T>,
    label = 'A task failed',
  ): Promise<T | undefined> {
    try {
      return await task();
    } catch (error) {
      this.logger.error(`${label}:`, error);
      return undefined;
    }
  }

  protected debounce<A extends unknown[]>(
    task: (...args: A) => unknown,
    milliseconds: number,
  ): (...args: A) => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    this.addDisposable({ dispose: () => clearTimeout(timer) });
    return (...args) => {
      clearTimeout(timer);
      timer = setTimeout(() => task(...args), milliseconds);
    };
  }

  protected throttle<A extends unknown[]>(
    task: (...args: A) => unknown,
    milliseconds: number,
  ): (...args: A) => void {
    let last = -Infinity;
    return (...args) => {
      if (Date.now() - last < milliseconds) return;
      last = Date.now();
      task(...args);
    };
  }

  /** The wait doubles after each failure. */
  protected async retry<T>(
    task: () => T | Promise<T>,
    attempts = 3,
    milliseconds = 100,
  ): Promise<T> {
    try {
      return await task();
    } catch (error) {
      if (attempts <= 1) throw error;
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
      return this.retry(task, attempts - 1, milliseconds * 2);
    }
  }

  /** Accepts either order, since Lokus passes the label last. */
  protected async measurePerformance<T>(
    ...args: [string, () => T | Promise<T>] | [() => T | Promise<T>, string?]
  ): Promise<T> {
    const [first, second] = args;
    const task = (typeof first === 'string' ? second : first) as () => T | Promise<T>;
    const label = typeof first === 'string' ? first : ((second as string | undefined) ?? 'A task');
    const start = Date.now();
    try {
      return await task();
    } finally {
      this.logger.debug(`${label} took ${Date.now() - start} ms`);
    }
  }
}

export abstract class EnhancedBasePlugin extends BasePlugin {
  protected registerCommandWithPalette(command: Command): Disposable {
    return this.addDisposable(this.api.commands.register(command));
  }

  protected createStatusBarItem(
    id: string,
    text: string,
    options: Partial<StatusBarOptions> = {},
  ): StatusBarItem {
    return this.addDisposable(this.api.ui.registerStatusBarItem({ ...options, id, text }));
  }

  protected showQuickPick: Api['ui']['showQuickPick'] = (items, options) =>
    this.api.ui.showQuickPick(items, options);
}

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

/** A plugin as a class. Call `initialize` first in `activate`. */
export abstract class BasePlugin implements Plugin {
  protected context!: PluginContext;
  protected api!: Api;
  protected logger!: Logger;
  protected config!: Api['config'];
  protected readonly disposables: Disposable[] = [];
  protected activatedAt?: number;

  abstract activate(context: PluginContext): unknown;

  deactivate(): unknown {
    return this.disposables.splice(0).forEach((each) => each.dispose());
  }

  protected initialize(context: PluginContext): Promise<void> {
    Object.assign(this, {
      context,
      api: context.api,
      logger: context.logger,
      config: context.api.config,
    });
    return Promise.resolve();
  }

  protected markActivationTime(): void {
    this.activatedAt = Date.now();
  }

  protected addDisposable<T extends Disposable>(disposable: T): T {
    this.disposables.push(disposable);
    return disposable;
  }

  protected registerCommand(id: string, handler: Command['handler']): Disposable {
    return this.addDisposable(this.api.commands.register({ id, handler }));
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

  /** Logs a failure, and gives undefined for it. */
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

  protected async measurePerformance<T>(label: string, task: () => T | Promise<T>): Promise<T> {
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

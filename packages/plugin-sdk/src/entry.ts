// `omoospace/plugin-sdk`. In the sandbox, `lokus-plugin-sdk` and `@lokus/plugin-sdk` are aliases of it.
import type { Plugin, Processor } from './types';

export { BasePlugin, DisposableStore, EnhancedBasePlugin } from './base-plugin';
export { PermissionDeniedError } from './permissions';
export type * from './types';

/** Returns the object unchanged. Use it to get type checking. */
export function definePlugin<T extends Plugin | Processor>(
  plugin: T & Partial<Plugin & Processor>,
): T {
  return plugin;
}

/** Like `definePlugin`, but also accepts `activate` and `deactivate` as two functions. */
export function createPlugin(
  activate: Plugin | Plugin['activate'],
  deactivate?: Plugin['deactivate'],
): Plugin {
  return typeof activate === 'function' ? { activate, deactivate } : activate;
}

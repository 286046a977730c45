// `omoospace/plugin-sdk`. In the sandbox, `lokus-plugin-sdk` and `@lokus/plugin-sdk` are this too.
import type { Plugin, Processor } from './types';

export { BasePlugin, DisposableStore, EnhancedBasePlugin } from './base-plugin';
export { PermissionDeniedError } from './permissions';
export type * from './types';

/** Gives an object its types. */
export function definePlugin<T extends Plugin | Processor>(
  plugin: T & Partial<Plugin & Processor>,
): T {
  return plugin;
}

/** The same, also from two functions. */
export function createPlugin(
  activate: Plugin | Plugin['activate'],
  deactivate?: Plugin['deactivate'],
): Plugin {
  return typeof activate === 'function' ? { activate, deactivate } : activate;
}

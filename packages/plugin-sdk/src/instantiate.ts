import { attach, BasePlugin } from './base-plugin';
import type { Plugin, PluginContext, Processor } from './types';

type Exports = { default?: unknown; Plugin?: unknown };
type PluginInstance = Partial<Plugin> &
  Processor & { initialize?: (context: PluginContext) => unknown };

/** Creates the plugin from a module that exports an object, a class or a factory function. */
export function instantiate(module: Exports, context: PluginContext): PluginInstance {
  const outer = (module.default ?? module) as Exports;
  // CommonJS that was compiled from an ES module has a `default` of its own.
  const exported = outer.default ?? outer.Plugin ?? outer;
  if (typeof exported !== 'function') return exported;
  const plugin = (
    exported.prototype
      ? Reflect.construct(exported, [context])
      : Reflect.apply(exported, undefined, [context])
  ) as PluginInstance;
  if (plugin instanceof BasePlugin) attach(plugin, context);
  const given = { id: context.pluginId, manifest: context.manifest, api: context.api, context };
  // Lokus sets these on every plugin that a class or a factory creates.
  for (const [name, value] of Object.entries(given))
    if (Reflect.get(plugin, name) === undefined) Reflect.set(plugin, name, value);
  return plugin;
}

/**
 * Before `activate`, Lokus calls `initialize` if it has a parameter for the API. Omoospace plugins
 * call it themselves.
 */
export async function activate(plugin: PluginInstance, context: PluginContext): Promise<void> {
  const isOurs = 'omoospace' in Object(context.manifest['engines']);
  if (!isOurs && !(plugin instanceof BasePlugin) && plugin.initialize?.length)
    await plugin.initialize(context);
  await plugin.activate?.(context);
}

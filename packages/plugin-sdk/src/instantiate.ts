import { attach, BasePlugin } from './base-plugin';
import type { Plugin, PluginContext, Processor } from './types';

type Exports = { default?: unknown; Plugin?: unknown };
type Made = Partial<Plugin> & Processor & { initialize?: (context: PluginContext) => unknown };

/** The plugin of a module, which exports an object, a class or a function that makes one. */
export function instantiate(module: Exports, context: PluginContext): Made {
  const outer = (module.default ?? module) as Exports;
  // CommonJS that was compiled from an ES module has a `default` of its own.
  const made = outer.default ?? outer.Plugin ?? outer;
  if (typeof made !== 'function') return made;
  const plugin = (
    made.prototype ? Reflect.construct(made, [context]) : Reflect.apply(made, undefined, [context])
  ) as Made;
  if (plugin instanceof BasePlugin) attach(plugin, context);
  const given = { id: context.pluginId, manifest: context.manifest, api: context.api, context };
  // Lokus sets these on whatever a class or a function makes.
  for (const [name, value] of Object.entries(given))
    if (Reflect.get(plugin, name) === undefined) Reflect.set(plugin, name, value);
  return plugin;
}

/** Lokus calls an `initialize` that takes the API before it activates. A plugin of ours calls its own. */
export async function activate(plugin: Made, context: PluginContext): Promise<void> {
  const isOurs = 'omoospace' in Object(context.manifest['engines']);
  if (!isOurs && !(plugin instanceof BasePlugin) && plugin.initialize?.length)
    await plugin.initialize(context);
  await plugin.activate?.(context);
}

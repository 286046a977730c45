import { type OmoospaceError, printable } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import type { RunContext } from '../api/method';
import { Registry } from '../api/registry';
import { serve } from '../api/serve';
import { discover, type Discovered, folderOf } from '../installed/discover';
import { type Listing, type PluginList, readPluginList } from '../installed/plugin-list';
import { staleBuild } from '../installed/stale-build';
import { asFault, pluginFault } from '../manifest/fault';
import { recordOf } from '../manifest/fields';
import { settingsOf } from '../manifest/settings';
import { type RemoteFunction, Sandbox } from '../sandbox/sandbox';

const MAX_OUTPUT_CHARACTERS = 2 ** 20;

/** A plugin from plugins.yml, and its loading state. */
export class Plugin {
  state: 'disabled' | 'discovered' | 'loaded' | 'active' | 'error' = 'disabled';
  fault?: OmoospaceError;
  found?: Discovered;
  sandbox?: Sandbox;
  /** The module's exports. Each function is a proxy that calls into the sandbox. */
  module: Record<string, unknown> = {};
  readonly usage = { apiCalls: 0, networkRequests: 0 };

  constructor(readonly listing: Listing) {}

  get name(): string {
    return this.listing.name;
  }

  functionOf<T>(name: string): RemoteFunction<T> | undefined {
    return typeof this.module[name] === 'function'
      ? (this.module[name] as RemoteFunction<T>)
      : undefined;
  }

  fail(error: unknown): void {
    [this.state, this.fault] = ['error', asFault(error)];
    this.sandbox?.stop('has failed');
  }
}

/** The workspace's plugins, for one command. If one fails, its error is recorded and the others continue. */
export class Host {
  readonly registry = new Registry();
  readonly plugins: Plugin[];

  constructor(
    readonly runContext: RunContext,
    private readonly list: PluginList = readPluginList(realDisk, runContext.workspaceRoot),
  ) {
    this.plugins = list.plugins.map((listing) => new Plugin(listing));
    for (const plugin of this.plugins.filter(({ listing }) => listing.enabled)) {
      try {
        plugin.found = discover(runContext.workspaceRoot, plugin.listing, list);
        settingsOf(plugin.found.manifest, plugin.listing.settings);
        plugin.state = 'discovered';
      } catch (error) {
        plugin.fail(error);
      }
    }
  }

  get faults(): OmoospaceError[] {
    return this.plugins.flatMap(({ fault }) => fault ?? []);
  }

  /** Imports each plugin that is wanted, and activates it if it is an extension. */
  async start(isWanted: (found: Discovered) => boolean): Promise<void> {
    for (const plugin of this.plugins) {
      if (plugin.state !== 'discovered' || !plugin.found || !isWanted(plugin.found)) continue;
      try {
        await this.load(plugin, plugin.found);
        if (plugin.found.manifest.format !== 'extension') continue;
        const activate = plugin.functionOf('activate');
        if (!activate)
          throw pluginFault(plugin.name, 'has no activate function in its default export');
        await activate();
        plugin.state = 'active';
      } catch (error) {
        plugin.fail(error);
      }
    }
  }

  async close(): Promise<void> {
    for (const plugin of this.plugins.toReversed()) {
      if (plugin.state === 'active' && !plugin.sandbox?.isStopped)
        await plugin
          .functionOf('deactivate')?.()
          .catch((error: unknown) => this.runContext.say(printable(asFault(error).problem)));
      plugin.sandbox?.stop('has been deactivated');
    }
  }

  private async load(plugin: Plugin, found: Discovered): Promise<void> {
    const { name, usage } = plugin;
    let printed = 0;
    const say = (text: string) => {
      if ((printed += text.length + 80) > MAX_OUTPUT_CHARACTERS) return;
      for (const line of text.split('\n')) this.runContext.say(printable(`[${name}] ${line}`));
    };
    const stale =
      plugin.listing.link &&
      staleBuild(
        folderOf(this.runContext.workspaceRoot, plugin.listing),
        found.files,
        found.manifest.main,
      );
    if (stale) say(stale);
    plugin.sandbox = await Sandbox.start(name, found.files, (method, args) => {
      usage.apiCalls++;
      const result = serve(
        { ...this.runContext, say, plugin: found, list: this.list, registry: this.registry },
        method,
        args,
      );
      if (method === 'network.fetch') usage.networkRequests++;
      return result;
    });
    const { main, written } = found.manifest;
    plugin.module = recordOf(
      await plugin.sandbox.request(0, [
        `/${main}`,
        name,
        written,
        this.runContext.checked !== undefined,
      ]),
    );
    plugin.state = 'loaded';
  }
}

import { join } from 'node:path';
import type { Disk } from '../disk/disk';
import { findUp } from '../disk/git-ignore';
import type { Omoospace } from '../model/omoospace';
import type { OmoospaceConfig } from '../scan/config';
import type { Fault, RuleMeta } from './finding/rule';

/** From the Nx workspace's root. */
export const PLUGIN_LIST = 'tools/omoospace/plugins.yml';

export interface PluginRules {
  /** Rules that have already run, with their faults. */
  rules: (RuleMeta & { faults: Fault[] })[];
  /** The ids of the rules that only `links` runs. */
  forLinks: string[];
  /** The listed plugins that did not run, whose rules a profile may still name. */
  dormant: string[];
}

/** The interface through which a check uses plugins. */
export interface RuleSource {
  /** A cache key that changes whenever the plugins' findings for the same omoospace could change. */
  key(workspaceRoot: string): string;
  /** With `scenes` it runs the rules that look at links, and otherwise the rest. */
  rulesFor(
    omoospace: Omoospace,
    workspaceRoot: string,
    scenes?: readonly object[],
  ): Promise<PluginRules>;
}

/**
 * Every entry point of a check requires this, so none can omit a studio's rules. Called only if
 * plugins are listed.
 */
export type LoadPlugins = () => Promise<RuleSource>;

/** The root of the Nx workspace around a folder, if that lists plugins. */
export function workspaceWithPlugins(disk: Disk, folder: string): string | undefined {
  const root = findUp(disk, folder, 'nx.json');
  return root !== undefined && disk.follow(join(root, PLUGIN_LIST)) ? root : undefined;
}

export async function pluginKey(
  { disk, root }: OmoospaceConfig,
  load: LoadPlugins,
): Promise<string> {
  const workspace = workspaceWithPlugins(disk, root);
  return workspace === undefined ? '' : (await load()).key(workspace);
}

export async function pluginRulesFor(
  omoospace: Omoospace,
  load: LoadPlugins,
): Promise<PluginRules> {
  const workspace = workspaceWithPlugins(omoospace.config.disk, omoospace.config.root);
  if (workspace === undefined) return { rules: [], forLinks: [], dormant: [] };
  return (await load()).rulesFor(omoospace, workspace);
}

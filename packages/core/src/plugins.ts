import { join } from 'node:path';
import type { Rule } from './check/rule';
import type { Disk } from './disk/disk';
import { folderHolding } from './disk/git-ignore';
import { OmoospaceError } from './error';
import type { Omoospace } from './omoospace';

/** From the Nx workspace's root. */
export const PLUGIN_LIST = 'tools/omoospace/plugins.yml';

export interface PluginRules {
  rules: Rule[];
  /** The listed plugins that did not run, whose rules a profile may still name. */
  dormant: string[];
}

/** All that a check knows of plugins. */
export interface RuleSource {
  /** Changes whenever its findings for the same omoospace may. */
  key(workspaceRoot: string): string;
  rulesFor(omoospace: Omoospace, workspaceRoot: string): Promise<PluginRules>;
}

export interface TemplateView {
  /** Absolute. */
  root: string;
  entries: { path: string; kind: 'file' | 'folder' }[];
  variables: Record<string, string>;
}

/** All that a template knows of plugins. */
export interface FileProcessors {
  transformVariables(variables: Record<string, string>): Promise<Record<string, string>>;
  /** `path` is from the created root. */
  process(text: string, path: string, variables: Record<string, string>): Promise<string>;
  /** Throws where a plugin refuses the plan. */
  validate(view: TemplateView): Promise<void>;
  /** Unset where no plugin has one. */
  afterCreate?: (view: TemplateView) => Promise<void>;
  /** Takes what went wrong since it was last asked. */
  takeWarnings(): string[];
}

let loadSource: (() => Promise<RuleSource>) | undefined;

/** Each entry point calls this, so that no way into a check can leave a studio's rules out. */
export function useRuleSource(load: () => Promise<RuleSource>): void {
  loadSource = load;
}

/** The root of the Nx workspace around a folder, if that lists plugins. */
export function workspaceWithPlugins(disk: Disk, folder: string): string | undefined {
  const root = folderHolding(disk, folder, 'nx.json');
  return root !== undefined && disk.follow(join(root, PLUGIN_LIST)) ? root : undefined;
}

function source(): Promise<RuleSource> {
  if (loadSource) return loadSource();
  throw new OmoospaceError(
    'invalid-option',
    'The workspace has plugins, and their host is not loaded.',
    'Import omoospace/core.',
  );
}

export async function pluginKey(disk: Disk, root: string): Promise<string> {
  const workspace = workspaceWithPlugins(disk, root);
  return workspace === undefined ? '' : (await source()).key(workspace);
}

/** An omoospace that is ready to be checked. With no plugin listed, nothing is loaded. */
export async function withPluginRules(omoospace: Omoospace): Promise<Omoospace> {
  const { ground, model } = omoospace;
  const workspace = workspaceWithPlugins(ground.disk, ground.root);
  if (workspace === undefined) return omoospace;
  return {
    ground,
    model: { ...model, plugins: await (await source()).rulesFor(omoospace, workspace) },
  };
}

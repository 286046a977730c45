import type { GeneratorCallback, Tree } from '@nx/devkit';
import { absolutePath, pluginHost, repeatsOf } from '@omoospace/generators';
import { asTyped } from '../../invocation/typed-options';
import { generateWithCallback } from '../generate';
import { settingOf } from '../setting';
import { withJournaledWrites } from '../journaled-writes';
import schema from './schema.json';

export interface AddPluginOptions {
  /** A folder, a tarball, a name on npm, or the name of a plugin that is installed. */
  source: string;
  grant?: boolean;
  link?: boolean;
  enable?: boolean;
  disable?: boolean;
  order?: number;
  /** Each is `key=value`. */
  set?: string | string[];
  remove?: boolean;
  /** From the workspace's root. Nx fills it in. */
  workingDirectory?: string;
}

export function addPluginGenerator(
  tree: Tree,
  options: AddPluginOptions,
): Promise<GeneratorCallback> {
  const typed = asTyped(options, schema);
  return generateWithCallback(tree, async (disk) => {
    const setting = settingOf(tree, disk, schema, options);
    return (await pluginHost()).planAddPlugin(disk, {
      ...typed,
      path: absolutePath(setting, typed.source),
      set: repeatsOf(typed.set),
      workspaceRoot: tree.root,
      dryRun: setting.isDryRun,
      ask: setting.ask,
    });
  });
}

export default withJournaledWrites(addPluginGenerator);

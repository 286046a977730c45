import type { Tree } from '@nx/devkit';
import { childPath, planWorkspace } from '@omoospace/core';
import { watcherReadsRootOnly } from '../../nx-version';
import { textOf } from '../../typed-options';
import { generate } from '../generate';
import { initGenerator, isRegistered } from '../init/init';
import { nameProject } from '../name-project';

export interface WorkspaceOptions {
  name: string;
  /** The folder to create it in, from the workspace's root. */
  directory?: string;
  rootProject?: boolean;
  layout?: 'classic' | 'lean';
  description?: string;
  lfs?: boolean;
  /** From the workspace's root. Nx fills it in, and it is the default of `directory`. */
  workingDirectory?: string;
}

export async function workspaceGenerator(tree: Tree, options: WorkspaceOptions): Promise<void> {
  await generate(tree, async (disk) => {
    const plan = planWorkspace(disk, tree.root, {
      name: textOf(options.name, 'name'),
      directory:
        textOf(options.directory, 'directory') ??
        (options.rootProject ? '' : options.workingDirectory),
      atRoot: options.rootProject,
      layout: options.layout,
      description: textOf(options.description, 'description'),
      lfs: options.lfs,
      watcherReadsRootOnly: watcherReadsRootOnly(),
    });
    const { actions, notes } = await nameProject(tree, disk, plan.folder, plan.name);
    for (const each of actions)
      plan.actions.push({ ...each, path: childPath(plan.folder, each.path) });
    plan.notes.push(...notes);
    return plan;
  });
  // For a workspace that installed the package without `nx add`.
  if (!isRegistered(tree)) await initGenerator(tree);
}

export default workspaceGenerator;

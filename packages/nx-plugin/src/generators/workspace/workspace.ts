import { getProjects, type Tree } from '@nx/devkit';
import { childPath, type Disk, planWorkspace, type WorkspacePlan } from '@omoospace/core';
import { nameByPath } from '../../inference/projects';
import { watcherReadsRootOnly } from '../../nx-version';
import { textOf } from '../../typed-options';
import { projectsIn } from '../choose-project';
import { generate } from '../generate';
import { initGenerator, isRegistered } from '../init/init';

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
    await avoidTakenName(tree, disk, plan);
    return plan;
  });
  // For a workspace that installed the package without `nx add`.
  if (!isRegistered(tree)) await initGenerator(tree);
}

/** Two projects of one name would break Nx's graph, or rename the older one under its users. */
async function avoidTakenName(tree: Tree, disk: Disk, plan: WorkspacePlan) {
  const { folder, name: projectName } = plan;
  const others = [...getProjects(tree)].filter(([, { root }]) => root !== (folder || '.'));
  const taken = new Set([
    ...others.map(([name]) => name),
    ...(await projectsIn(tree, disk)).map(({ name }) => name),
  ]);
  const isTaken = taken.has(projectName);
  // A root project has no folder of its own to be named after.
  if ((!isTaken && folder !== '') || tree.exists(childPath(folder, 'project.json'))) return;

  const name = isTaken ? nameByPath(folder || projectName, taken) : projectName;
  const bytes = Buffer.from(`${JSON.stringify({ name }, undefined, 2)}\n`);
  plan.actions.push({ kind: 'create', path: childPath(folder, 'project.json'), bytes });
  if (isTaken)
    plan.notes.push(`There is already a project ${projectName}, so this one is named ${name}.`);
}

export default workspaceGenerator;

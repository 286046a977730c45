import { join } from 'node:path';
import { pathFrom } from '@omoospace/core/base';
import type { Action } from '@omoospace/core/plan';
import { nameByPath } from '@omoospace/core/queries';
import type { Setting } from './setting';

/**
 * The project.json that a new omoospace needs, with its path from `root`. Two projects with the
 * same name would break Nx's graph, or silently rename the older one.
 */
export async function nameProject(
  { workspace, nx, disk }: Setting,
  /** Absolute. */
  root: string,
  wanted: string,
): Promise<{ actions: Action[]; notes: string[] }> {
  const folder = workspace && pathFrom(workspace.root, root);
  if (!workspace || folder === undefined) return { actions: [], notes: [] };
  const taken = new Set([
    ...(nx?.namesBesides(folder) ?? []),
    ...(await workspace.projects()).map(({ name }) => name),
  ]);
  const isTaken = taken.has(wanted);
  // A root project has no folder of its own to be named after.
  if ((!isTaken && folder !== '') || disk.follow(join(root, 'project.json')))
    return { actions: [], notes: [] };

  const name = isTaken ? nameByPath(folder || wanted, taken) : wanted;
  const bytes = Buffer.from(`${JSON.stringify({ name }, undefined, 2)}\n`);
  return {
    actions: [{ kind: 'create', path: 'project.json', bytes }],
    notes: isTaken ? [`There is already a project ${wanted}, so this one is named ${name}.`] : [],
  };
}

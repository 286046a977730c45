import type { Tree } from '@nx/devkit';
import { planMissingNxIgnore, realDisk, remembering } from '@omoospace/core';
import { watcherReadsRootOnly } from '../../nx-version';
import { projectsIn } from '../choose-project';
import { generate } from '../generate';

export async function syncGenerator(tree: Tree): Promise<{ outOfSyncMessage: string } | undefined> {
  const lacking: string[] = [];
  // One plan each, since several may add to the root's file.
  for (const { name, root } of await projectsIn(tree, remembering(realDisk))) {
    await generate(tree, (disk) => {
      const actions = planMissingNxIgnore(disk, tree.root, root, watcherReadsRootOnly());
      if (actions.length > 0) lacking.push(name);
      return { root: tree.root, actions, notes: [] };
    });
  }
  if (lacking.length === 0) return undefined;
  return {
    outOfSyncMessage: `No .nxignore keeps Nx from reading the media of ${lacking.join(', ')}.`,
  };
}

export default syncGenerator;

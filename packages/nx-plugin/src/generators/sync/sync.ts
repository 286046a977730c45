import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Tree } from '@nx/devkit';
import { realDisk, remembering } from '@omoospace/core/disk/disk';
import { planMissingNxIgnore } from '@omoospace/core/plan/nx-ignore';
import { watcherReadsRootOnly } from '../../invocation/nx-version';
import { projectsIn } from '../setting';
import { generate } from '../generate';

interface SyncResult {
  outOfSyncMessage: string;
  callback?: () => void;
}

export async function syncGenerator(tree: Tree): Promise<SyncResult | undefined> {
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
    callback: 'NX_DAEMON' in globalThis ? stageChanges(tree) : undefined,
  };
}

/**
 * The daemon stops the moment it writes an ignore file, before it has answered, and `nx sync` then
 * waits a minute and fails. So it writes each under another name, and the callback renames them.
 */
function stageChanges(tree: Tree): () => void {
  const changes = tree.listChanges();
  for (const { path, type, content } of changes) {
    tree.write(`${path}.new`, content ?? '');
    if (type === 'CREATE') tree.delete(path);
    else tree.write(path, readFileSync(join(tree.root, path)));
  }
  return () => {
    for (const { path } of changes)
      renameSync(join(tree.root, `${path}.new`), join(tree.root, path));
  };
}

export default syncGenerator;

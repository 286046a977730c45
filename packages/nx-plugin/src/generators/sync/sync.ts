import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Tree } from '@nx/devkit';
import { withProgress } from '@omoospace/core/base';
import { realDisk, cachingDisk } from '@omoospace/core/disk';
import { planMissingNxIgnore } from '@omoospace/core/plan';
import { EDGES_FILE, edgesText } from '@omoospace/core/queries';
import { edgesToRecord } from '@omoospace/generators';
import { watcherReadsRootOnly } from '../../invocation/nx-version';
import { projectsIn } from '../setting';
import { generate } from '../generate';
import { addMissingInputs } from './add-inputs';
import { watchEdges } from './watch-edges';

interface SyncResult {
  outOfSyncMessage: string;
  callback?: () => void;
}

export async function syncGenerator(tree: Tree): Promise<SyncResult | undefined> {
  const isDaemon = 'NX_DAEMON' in globalThis;
  const projects = await projectsIn(tree, cachingDisk(realDisk));
  const lacking: string[] = [];
  // One plan for each project, since several may add to the root's .nxignore.
  for (const { name, root } of projects) {
    await generate(tree, (disk) => {
      const actions = planMissingNxIgnore(disk, tree.root, root, watcherReadsRootOnly());
      if (actions.length > 0) lacking.push(name);
      return { root: tree.root, actions, notes: [] };
    });
  }
  const roots = projects.map(({ root }) => join(tree.root, root));
  const edges = await (isDaemon
    ? watchEdges(tree.root, roots)
    : withProgress(process.stderr, () => edgesToRecord(cachingDisk(realDisk), tree.root)));
  if (edges?.length) tree.write(EDGES_FILE, edgesText(edges));
  else if (edges) tree.delete(EDGES_FILE);
  const targets = await addMissingInputs(tree);

  const messages = [
    lacking.length > 0 && `No .nxignore keeps Nx from reading the media of ${lacking.join(', ')}.`,
    edges && `${EDGES_FILE} does not have the links between the omoospaces as they are now.`,
    targets.length > 0 &&
      `The cache of ${targets.join(', ')} does not see the files that .nxignore hides.`,
  ].filter(Boolean);
  if (messages.length === 0) return undefined;
  return {
    outOfSyncMessage: messages.join(' '),
    callback: isDaemon && lacking.length > 0 ? stageChanges(tree) : undefined,
  };
}

/**
 * The daemon stops the moment it writes an ignore file, before it has answered, and `nx sync` then
 * waits a minute and fails. So it writes each under another name, and the callback renames them.
 */
function stageChanges(tree: Tree): () => void {
  const changes = tree.listChanges().filter(({ path }) => path.endsWith('.nxignore'));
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

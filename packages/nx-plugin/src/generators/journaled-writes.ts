import { join } from 'node:path';
import { type GeneratorCallback, type Tree } from '@nx/devkit';
import { pathFrom, withProgress } from '@omoospace/core/base';
import { readIfExists } from '@omoospace/core/disk';
import type { FileWrite } from '@omoospace/core/plan';
import { withPlainErrors } from './plain-errors';
import { printNotes } from './print-notes';

/** The writes that the journal will make instead of Nx. */
interface Pending {
  command: string;
  /** Keyed by absolute path. */
  writes: Map<string, FileWrite>;
}

const pendingByTree = new WeakMap<Tree, Pending>();

/** Undefined in a dry run, or if other generators may share the tree. */
export const pendingIn = (tree: Tree) => pendingByTree.get(tree);

type Generator<Options> = (tree: Tree, options: Options) => Promise<GeneratorCallback | void>;

/**
 * Wraps a generator for `nx g`. Nx writes in place and stops at the first failure, so the files go
 * through the journal instead, which is atomic and can be undone.
 */
export function withJournaledWrites<Options>(generator: Generator<Options>): Generator<Options> {
  return async (tree, options) => {
    // Nx sets this in every `nx g`, and to "false" where it will write.
    if (process.env['NX_DRY_RUN'] !== 'false' || tree.listChanges().length > 0)
      return generator(tree, options);
    const pending: Pending = { command: 'init', writes: new Map() };
    pendingByTree.set(tree, pending);
    const callback = await generator(tree, options);
    // The devkit's own helpers edit nx.json in the tree.
    for (const { path: relative, type, content } of tree.listChanges()) {
      const path = join(tree.root, relative);
      const before = type === 'UPDATE' && readIfExists(path);
      if (!before || !content) continue;
      // The tree forgets a change that leaves the file as it is.
      tree.write(relative, before);
      pending.writes.set(path, { kind: 'write', path, before, after: content });
    }
    return async () => {
      await withPlainErrors(() => write(tree, pending));
      await callback?.();
    };
  };
}

async function write(tree: Tree, { command, writes }: Pending): Promise<void> {
  if (writes.size === 0) return;
  const { applyChanges } = await import('@omoospace/journal');
  const said = await withProgress(process.stderr, () =>
    applyChanges(command, [...writes.values()]),
  );
  const lines = [...writes.values()].map(
    ({ path, before }) => `${before ? 'UPDATE' : 'CREATE'} ${pathFrom(tree.root, path) ?? path}`,
  );
  await printNotes([...lines, ...said]);
}

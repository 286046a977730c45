import { join } from 'node:path';
import { logger, type Tree } from '@nx/devkit';
import {
  assertNoConflict,
  childPath,
  type Disk,
  filesOf,
  OmoospaceError,
  overlay,
  pathFrom,
  type Plan,
  printable,
  realDisk,
  remembering,
} from '@omoospace/core';

/**
 * Every generator is `options -> plan -> apply`. The plan sees what earlier generators have put
 * in the tree, and nothing is written unless the whole plan is free of conflicts.
 */
export async function generate(
  tree: Tree,
  makePlan: (disk: Disk) => Plan | Promise<Plan>,
): Promise<void> {
  const pending = tree
    .listChanges()
    .map(({ path, content }) => [join(tree.root, path), content] as const);
  const disk = remembering(overlay(realDisk, new Map(pending)));
  try {
    const plan = await makePlan(disk);
    assertNoConflict(plan, disk);
    const root = pathFrom(tree.root, plan.root) ?? '';
    for (const { path, bytes } of filesOf(plan)) tree.write(childPath(root, path), bytes);
    for (const note of plan.notes) logger.info(printable(note));
  } catch (error) {
    if (error instanceof OmoospaceError) {
      error.message = printable(error.message);
      // With a stack, Nx invites the user to look at it, and this is no bug.
      error.stack = undefined;
    }
    throw error;
  }
}

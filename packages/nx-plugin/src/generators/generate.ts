import { join } from 'node:path';
import { type GeneratorCallback, logger, type Tree } from '@nx/devkit';
import { reportingGuesses, withProgress } from '@omoospace/core/base';
import { type Disk, overlay, realDisk, cachingDisk, unchangedGuard } from '@omoospace/core/disk';
import { assertNoConflict, type Plan, writesOf } from '@omoospace/core/plan';
import { withPlainErrors } from './plain-errors';
import { printNotes } from './print-notes';
import { isDryRun } from './setting';
import { journalSharedTree, writeToSharedTree } from './shared-tree';
import { pendingIn } from './journaled-writes';

type Planner = (disk: Disk) => Plan | Promise<Plan>;

/**
 * Every generator is `options -> plan -> apply`. The plan sees what earlier generators have put
 * in the tree, and nothing is written unless the whole plan is free of conflicts.
 */
export async function generate(tree: Tree, makePlan: Planner): Promise<void> {
  await generateWithCallback(tree, makePlan);
}

/** For a plan that also moves, links or copies. Nx runs the callback after the tree, and never in a dry run. */
export function generateWithCallback(
  tree: Tree,
  makePlan: Planner,
  /** The command to record in the journal. Set only for a change to an omoospace. */
  command?: string,
): Promise<GeneratorCallback> {
  const pending = pendingIn(tree);
  const changed = new Map([
    ...tree.listChanges().map(({ path, content }) => [join(tree.root, path), content] as const),
    ...[...(pending?.writes ?? [])].map(([path, { after }]) => [path, after] as const),
  ]);
  const disk = cachingDisk(overlay(realDisk, changed));
  return withPlainErrors(async () => {
    const plan = await reportingGuesses(
      (line) => logger.info(line),
      () => withProgress(process.stderr, async () => makePlan(disk)),
    );
    assertNoConflict(plan, disk);
    const writes = writesOf(plan, disk);
    // A scan can take a minute, in which someone may have saved the profile.
    for (const { path, before } of writes)
      if (before && !changed.has(path)) unchangedGuard(before)(path);
    if (pending) {
      pending.command = command ?? pending.command;
      for (const write of writes)
        pending.writes.set(write.path, {
          ...(pending.writes.get(write.path) ?? write),
          after: write.after,
        });
    } else await writeToSharedTree(tree, writes, command);
    await printNotes(plan.notes, plan.failure !== undefined);
    if (plan.failure && isDryRun()) throw plan.failure;
    return () =>
      withPlainErrors(async () => {
        journalSharedTree(tree);
        if (plan.finish) await printNotes(await withProgress(process.stderr, plan.finish));
        if (plan.failure) throw plan.failure;
      });
  });
}

import { join } from 'node:path';
import { type GeneratorCallback, logger, type Tree } from '@nx/devkit';
import { childPath, pathFrom } from '@omoospace/core/base/paths';
import { withProgress } from '@omoospace/core/base/progress-line';
import { printable } from '@omoospace/core/base/text';
import { type Disk, realDisk, remembering } from '@omoospace/core/disk/disk';
import { overlay } from '@omoospace/core/disk/overlay';
import { stillHolding } from '@omoospace/core/disk/write-whole';
import { assertNoConflict, filesOf, type Plan } from '@omoospace/core/plan/plan';
import { plainly } from './plainly';
import { isDryRun } from './setting';
import { noteEdit } from './whole-edits';

type Planner = (disk: Disk) => Plan | Promise<Plan>;

/**
 * Every generator is `options -> plan -> apply`. The plan sees what earlier generators have put
 * in the tree, and nothing is written unless the whole plan is free of conflicts.
 */
export async function generate(tree: Tree, makePlan: Planner): Promise<void> {
  await generateWithCallback(tree, makePlan);
}

/** For a plan that also moves, links or copies. Nx runs the callback after the tree, and never in a dry run. */
export function generateWithCallback(tree: Tree, makePlan: Planner): Promise<GeneratorCallback> {
  const pending = tree
    .listChanges()
    .map(({ path, content }) => [join(tree.root, path), content] as const);
  const changed = new Map(pending);
  const disk = remembering(overlay(realDisk, changed));
  return plainly(async () => {
    const plan = await makePlan(disk);
    assertNoConflict(plan, disk);
    const root = pathFrom(tree.root, plan.root) ?? '';
    for (const { kind, path } of plan.actions) {
      const absolute = join(plan.root, path);
      const original =
        kind === 'update' &&
        !changed.has(absolute) &&
        disk.follow(absolute) &&
        disk.read(absolute, Infinity);
      if (!original) continue;
      // A scan can take a minute, in which someone may have saved the profile.
      stillHolding(original)(absolute);
      noteEdit(tree, childPath(root, path), original);
    }
    for (const { path, bytes } of filesOf(plan)) tree.write(childPath(root, path), bytes);
    await say(plan.notes);
    const { finish, failure } = plan;
    if (failure && isDryRun()) throw failure;
    return () =>
      plainly(async () => {
        if (finish) await say(await withProgress(process.stderr, finish));
        if (failure) throw failure;
      });
  });
}

async function say(lines: readonly string[]): Promise<void> {
  if (lines.length === 0) return;
  logger.info(lines.map(printable).join('\n'));
  // Nx exits without waiting for a pipe, and the warnings come last.
  const { stdout } = process;
  if (stdout.writableLength > 0) await new Promise((resolve) => stdout.write('', resolve));
}

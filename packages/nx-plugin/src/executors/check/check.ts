import type { ExecutorContext } from '@nx/devkit';
import { printable, wantsColour } from '@omoospace/core/base';
import { type CheckRequest, KEYED_TREES, runCheck } from '@omoospace/core/check';
import { applyChanges, loadPlugins } from '@omoospace/generators';
import { assertKeyedByFingerprint, assertUncachedRun } from '../cache-guard';
import { assertRestorable } from '../cached-output';
import { deliveryIn } from '../delivery';
import { execute } from '../execute';

export default function checkExecutor(
  options: Omit<CheckRequest, 'cwd' | 'loadPlugins' | 'applyChanges'>,
  context: ExecutorContext,
) {
  return execute(context, async (root) => {
    assertKeyedByFingerprint(context);
    if (options.updateBaseline) assertUncachedRun(context);
    const isStored = context.target?.cache && process.env['NX_SKIP_NX_CACHE'] !== 'true';
    if (isStored && options.outputFile) assertRestorable(options.outputFile, context.root);
    const keyedTrees = isStored && !options.updateBaseline ? process.env[KEYED_TREES] : undefined;
    const run = await runCheck(root, {
      ...options,
      ...deliveryIn(context),
      keyedTrees,
      loadPlugins,
      applyChanges,
    });
    // Nx stores the output of a pass, and may replay it into a pipe or under NO_COLOR.
    const isReplayed = run.passed && context.target?.cache === true;
    const output = run.print(!isReplayed && wantsColour(process.stdout, process.env));
    return { output, note: run.note && printable(run.note), success: run.passed };
  });
}

import type { ExecutorContext } from '@nx/devkit';
import { printable, wantsColour } from '@omoospace/core/base';
import { applyChanges, loadPlugins } from '@omoospace/generators';
import { type LinksRequest, runLinks } from '@omoospace/graph';
import { assertNotCached } from '../cache-guard';
import { deliveryIn } from '../delivery';
import { execute } from '../execute';

export default function linksExecutor(
  options: Omit<LinksRequest, 'cwd' | 'loadPlugins' | 'applyChanges'>,
  context: ExecutorContext,
) {
  return execute(context, async (root) => {
    assertNotCached(context);
    const run = await runLinks([root], {
      ...options,
      ...deliveryIn(context),
      loadPlugins,
      applyChanges,
    });
    const output = run.print(wantsColour(process.stdout, process.env), context.isVerbose);
    return { output, note: run.note && printable(run.note), success: run.passed };
  });
}

import type { ExecutorContext } from '@nx/devkit';
import { wantsColour } from '@omoospace/core/base';
import { readOmoospace } from '@omoospace/core/model';
import { formatTree, type TreeOptions } from '@omoospace/core/queries';
import { warningAt } from '@omoospace/core/scan';
import { assertNotCached } from '../cache-guard';
import { execute } from '../execute';

export default function treeExecutor(options: TreeOptions, context: ExecutorContext) {
  return execute(context, async (root) => {
    assertNotCached(context);
    const coloured = wantsColour(process.stdout, process.env);
    return {
      output: formatTree(await readOmoospace(root), {
        ...options,
        coloured,
        verbose: context.isVerbose,
      }),
      note: warningAt(root),
      success: true,
    };
  });
}

import type { ExecutorContext } from '@nx/devkit';
import { formatTree, readOmoospace, wantsColour } from '@omoospace/core';
import { assertNotCached } from '../cache-guard';
import { execute } from '../execute';

export default function treeExecutor({ json }: { json?: boolean }, context: ExecutorContext) {
  return execute(context, async (root) => {
    assertNotCached(context);
    const coloured = wantsColour(process.stdout, process.env);
    return { output: formatTree(await readOmoospace(root), { json, coloured }), success: true };
  });
}

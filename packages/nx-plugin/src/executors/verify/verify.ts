import type { ExecutorContext } from '@nx/devkit';
import { wantsColour, withProgress } from '@omoospace/core/base';
import { warningAt } from '@omoospace/core/scan';
import { formatVerify, verifyPackages } from '@omoospace/packaging';
import { assertNotCached } from '../cache-guard';
import { execute } from '../execute';

export default function verifyExecutor(options: { package?: string }, context: ExecutorContext) {
  return execute(context, async (root) => {
    assertNotCached(context);
    const results = await withProgress(process.stderr, (progress) =>
      verifyPackages(root, { ...options, ...progress }),
    );
    const output = formatVerify(results, context.root, {
      verbose: context.isVerbose,
      coloured: wantsColour(process.stdout, process.env),
    });
    return { output, note: warningAt(root), success: results.every(({ passed }) => passed) };
  });
}

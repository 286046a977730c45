import type { ExecutorContext } from '@nx/devkit';
import { warningAt } from '@omoospace/core/scan/ground';
import { writeReport } from '@omoospace/report';
import { loadPlugins } from '@omoospace/generators/setting/plugin-host';
import { assertNotCached } from '../cache-guard';
import { execute } from '../execute';

export default function reportExecutor({ out }: { out?: string }, context: ExecutorContext) {
  return execute(context, async (root) => {
    assertNotCached(context);
    const output = await writeReport(root, {
      out,
      loadPlugins,
      cwd: context.root,
      project: context.projectName,
    });
    return { output, note: warningAt(root), success: true };
  });
}

import type { ExecutorContext } from '@nx/devkit';
import { withProgress } from '@omoospace/core/base';
import { warningAt } from '@omoospace/core/scan';
import { formatReport, writeReport } from '@omoospace/report';
import { loadPlugins } from '@omoospace/generators';
import { assertNotCached } from '../cache-guard';
import { execute } from '../execute';

export default function reportExecutor(
  {
    out,
    thumbnails,
    includePrivate,
  }: { out?: string; thumbnails?: boolean; includePrivate?: boolean },
  context: ExecutorContext,
) {
  return execute(context, async (root) => {
    assertNotCached(context);
    const written = await withProgress(process.stderr, (progress) =>
      writeReport(root, {
        ...progress,
        out,
        thumbnails,
        includePrivate,
        loadPlugins,
        cwd: context.root,
        project: context.projectName,
      }),
    );
    return { output: formatReport(written, context.root), note: warningAt(root), success: true };
  });
}

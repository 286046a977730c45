import type { ExecutorContext } from '@nx/devkit';
import { withProgress } from '@omoospace/core/base';
import { formatReview, review, type ReviewRequest } from '@omoospace/production';
import { assertNotCached } from '../cache-guard';
import { execute } from '../execute';

export default function reviewExecutor(
  options: Omit<ReviewRequest, 'cwd'>,
  context: ExecutorContext,
) {
  return execute(context, async (root) => {
    assertNotCached(context);
    const result = await withProgress(process.stderr, (progress) =>
      review(root, { ...options, ...progress, cwd: context.root, project: context.projectName }),
    );
    return {
      output: formatReview(result, context.root),
      note: result.failure,
      success: !result.failure,
    };
  });
}

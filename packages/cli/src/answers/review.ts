import { printable, withProgress } from '@omoospace/core/base';
import { formatReview, review, type ReviewRequest } from '@omoospace/production';
import { printResult } from '../invocation/print';
import { chosenRoots } from '../invocation/projects';
import { EXIT, type Invocation } from '../invocation/terminal';

export type ReviewFlags = Omit<ReviewRequest, 'route' | 'cwd'>;

export async function printReview(
  word: string | undefined,
  flags: ReviewFlags,
  invocation: Invocation,
): Promise<void> {
  const { stderr } = invocation;
  const {
    roots: [root = ''],
    route,
  } = await chosenRoots(word, invocation);
  const cwd = process.cwd();
  invocation.adviceTarget = root;
  const result = await withProgress(stderr, (progress) =>
    review(root, { ...flags, ...progress, project: undefined, route, cwd }),
  );
  printResult(invocation, result, (style) => formatReview(result, cwd, style));
  if (!result.failure) return;
  stderr.write(`${printable(result.failure)}\n`);
  invocation.status = EXIT.couldNotRun;
}

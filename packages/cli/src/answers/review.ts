import { printable, toJson, withProgress } from '@omoospace/core/base';
import { formatReview, review, type ReviewRequest } from '@omoospace/production';
import { chosenRoots } from '../invocation/projects';
import { EXIT, type Invocation } from '../invocation/terminal';

export interface ReviewFlags extends Omit<ReviewRequest, 'route' | 'cwd'> {
  json?: boolean;
}

export async function printReview(
  word: string | undefined,
  { project, json, ...flags }: ReviewFlags,
  invocation: Invocation,
): Promise<void> {
  const { stdout, stderr } = invocation;
  const {
    roots: [root = ''],
    route,
  } = await chosenRoots('review', word, project);
  const cwd = process.cwd();
  invocation.adviceTarget = root;
  const result = await withProgress(stderr, (progress) =>
    review(root, { ...flags, ...progress, route, cwd }),
  );
  stdout.write(json ? toJson(result) : formatReview(result, cwd));
  if (!result.failure) return;
  stderr.write(`${printable(result.failure)}\n`);
  invocation.status = EXIT.couldNotRun;
}

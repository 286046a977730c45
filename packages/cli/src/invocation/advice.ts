import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { projectOption, restateAdvice } from '@omoospace/core/base/advice';
import { childPath, pathFrom, segmentsOf } from '@omoospace/core/base/paths';
import { realDisk } from '@omoospace/core/disk/disk';
import { folderHolding, GitIgnore } from '@omoospace/core/disk/git-ignore';
import { isHiddenFromNx, PROFILE_NAME } from '@omoospace/core/names/profile-names';
import { findRoot } from '@omoospace/core/scan/ground';
import type { Invocation } from './terminal';

/**
 * A text whose advice works when typed where the user stands. `isData` is for JSON and the like,
 * which other people read elsewhere, and in which a path would need escaping.
 */
export function advised(invocation: Invocation, text: string, isData = false): string {
  if (!text.includes('nx g omoospace:')) return text;
  const cwd = process.cwd();
  const root = findRoot(realDisk, resolve(invocation.subject ?? '.')) ?? invocation.subject;
  const workspace = folderHolding(realDisk, cwd, 'nx.json');
  const isChosen = root !== undefined && (invocation.ranGenerator || findRoot(realDisk, root));
  if (!workspace || invocation.ranGenerator || (isChosen && !isNxProject(root, workspace)))
    return restateAdvice(text, 'command', isChosen && !isData ? projectOption(cwd, root) : '');
  // Left to itself, Nx would take the omoospace that the user stands in.
  const isElsewhere = isChosen && !isData && ![undefined, root].includes(findRoot(realDisk, cwd));
  return isElsewhere ? restateAdvice(text, 'nx', projectOption(workspace, root)) : text;
}

/** Nx follows no link, and passes over what is hidden or ignored. */
export function isNxProject(
  root: string,
  workspace = folderHolding(realDisk, root, 'nx.json'),
): boolean {
  const folder = workspace && pathFrom(workspace, root);
  return (
    workspace !== undefined &&
    folder !== undefined &&
    !segmentsOf(folder).some(isHiddenFromNx) &&
    realpathSync(root) === join(realpathSync(workspace), folder) &&
    !new GitIgnore(realDisk, workspace).ignores(childPath(folder, PROFILE_NAME))
  );
}

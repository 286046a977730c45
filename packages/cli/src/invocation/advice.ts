import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  cached,
  childPath,
  type CommandStyle,
  pathFrom,
  projectOption,
  segmentsOf,
} from '@omoospace/core/base';
import { findUp, GitIgnore, realDisk } from '@omoospace/core/disk';
import { isHiddenFromNx, PROFILE_NAME } from '@omoospace/core/names';
import { findRoot } from '@omoospace/core/scan';
import type { Invocation } from './terminal';

/** Chooses how to write suggested commands so that they work from the working directory. */
export function commandStyleOf(invocation: Invocation): () => CommandStyle {
  const known = new Map<string, CommandStyle>();
  return () => {
    const { adviceTarget, ranGenerator, printsData } = invocation;
    return cached(known, JSON.stringify([adviceTarget, ranGenerator, printsData]), () =>
      styleFor(invocation),
    );
  };
}

function styleFor({ adviceTarget, ranGenerator, printsData }: Invocation): CommandStyle {
  const cwd = process.cwd();
  const root = findRoot(realDisk, resolve(adviceTarget ?? '.')) ?? adviceTarget;
  const workspace = findUp(realDisk, cwd, 'nx.json');
  const isChosen = root !== undefined && (ranGenerator || findRoot(realDisk, root));
  if (!workspace || ranGenerator || (isChosen && !isNxProject(root, workspace)))
    return {
      withoutNx: true,
      projectOption: isChosen && !printsData ? projectOption(cwd, root) : '',
    };
  // Without `--project`, Nx would pick the omoospace around the working directory.
  const isElsewhere =
    isChosen && !printsData && ![undefined, root].includes(findRoot(realDisk, cwd));
  return { projectOption: isElsewhere ? projectOption(workspace, root) : '' };
}

/** Nx follows no symbolic links, and skips hidden and ignored folders. */
export function isNxProject(root: string, workspace = findUp(realDisk, root, 'nx.json')): boolean {
  const folder = workspace && pathFrom(workspace, root);
  return (
    workspace !== undefined &&
    folder !== undefined &&
    !segmentsOf(folder).some(isHiddenFromNx) &&
    realpathSync(root) === join(realpathSync(workspace), folder) &&
    !new GitIgnore(realDisk, workspace).ignores(childPath(folder, PROFILE_NAME))
  );
}

import { basename, join } from 'node:path';
import { OmoospaceError, pathFrom, projectOption } from '@omoospace/core/base';
import { linkedOmoospacesIn } from '@omoospace/core/queries';
import { findRoot } from '@omoospace/core/scan';
import type { Project } from '@omoospace/core/queries';
import type { Place, Workspace } from './setting';
import { absolutePath } from './typed-path';

/**
 * Nx cannot see an omoospace that is behind a link, ignored, or outside its workspace. Throws with
 * advice if the name, the path or the working directory points at one.
 */
export function assertVisibleToNx(
  setting: Place,
  workspace: Workspace,
  projects: readonly Project[],
  name?: string,
): void {
  const { disk, cwd, generator } = setting;
  const seen = new Set(projects.map(({ root }) => join(workspace.root, root)));
  const atPath = name
    ? [absolutePath(setting, name), absolutePath({ cwd: workspace.root }, name)].find(
        (path) => findRoot(disk, path) === path,
      )
    : [findRoot(disk, cwd)].find((root) => root && pathFrom(workspace.root, root));
  const linked = () =>
    name || projects.length === 0
      ? linkedOmoospacesIn(disk, workspace.root).find((root) => !name || basename(root) === name)
      : undefined;
  const root = atPath ?? linked();
  if (!root || seen.has(root)) return;
  const inside = pathFrom(workspace.root, root);
  throw new OmoospaceError(
    'outside',
    inside === undefined
      ? `${root} is outside this workspace, so it is no Nx project.`
      : `${inside} is no Nx project, since Nx does not look into a linked or ignored folder.`,
    `The command works anywhere: run "npx omoospace ${generator}${projectOption(cwd, root)}" with the same options.`,
  );
}

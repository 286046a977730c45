import { join } from 'node:path';
import { compareText, isWithin, parentPath, pathFrom } from '@omoospace/core/base';
import { type Disk, GitIgnore } from '@omoospace/core/disk';
import { type Edge, omoospacesIn } from '@omoospace/core/queries';
import { isOutside } from '@omoospace/formats';
import { type Member, readMember } from '../graph/member';
import { symlinksIn } from '../graph/symlinks';
import { Workspace } from '../graph/workspace';
import type { ProjectFolder } from '../resolve/project-folder';
import { isAutosave } from '../resolve/autosaves';

/**
 * The links between the omoospaces of an Nx workspace. `recorded` edges that this clone cannot verify
 * are kept. With `only`, just the omoospace at that root is read, and the others keep their edges.
 */
export async function findEdges(
  disk: Disk,
  workspaceRoot: string,
  recorded: readonly Edge[],
  only?: string,
): Promise<Edge[]> {
  const [first, second] = omoospacesIn(disk, workspaceRoot);
  if (!first || !second) return [];
  const workspace = new Workspace(first);
  const names = new Map(
    workspace.projects.flatMap((project) => {
      const path = pathFrom(workspaceRoot, project.root);
      return path === undefined ? [] : [[project, path || '.'] as const];
    }),
  );
  const roots = new Set(names.values());
  const edges: Edge[] = [];
  for (const [project, from] of names) {
    const old = recorded.filter((edge) => edge.from === from && roots.has(edge.to));
    if (only !== undefined && project.root !== only) {
      edges.push(...old);
      continue;
    }
    const member = await readMember(workspace, project);
    member.index?.save();
    const { users, isComplete } = usersByOmoospace(workspace, member);
    const git = new GitIgnore(disk, project.root);
    const found = [...users].flatMap(([other, paths]): Edge | [] => {
      const to = names.get(other);
      if (to === undefined) return [];
      if (!paths.every((path) => git.ignoresFile(path))) return { from, to };
      // Each machine may have other ignored files, and the record must not change with them.
      const before = old.find((edge) => edge.to === to);
      return { from, to, through: before?.through ?? paths[0] };
    });
    const isUnknown = ({ to, through }: Edge) =>
      !found.some((edge) => edge.to === to) &&
      (!isComplete || (through !== undefined && !disk.follow(join(project.root, through))));
    edges.push(...found, ...old.filter(isUnknown));
  }
  return edges.sort((a, b) => compareText(a.from, b.from) || compareText(a.to, b.to));
}

/** For each sibling, the scenes and symbolic links that lead into it. With `isComplete`, no clone can find more. */
function usersByOmoospace(workspace: Workspace, member: Member) {
  const { project, scenes, walked } = member;
  const users = new Map<ProjectFolder, string[]>();
  const add = (by: string, other: ProjectFolder | undefined) => {
    if (!other || other.root === project.root) return;
    const paths = users.get(other) ?? [];
    users.set(other, paths);
    if (paths.at(-1) !== by) paths.push(by);
  };
  const { imports } = member.config.places;
  for (const { by, target } of symlinksIn(workspace, member)) {
    const path = project.pathOf(workspace.own.fullOf(by));
    // A library's symbolic link exists on one machine only, so only the links through it are recorded.
    if (parentPath(path) !== imports) add(path, workspace.omoospaceAt(workspace.own, target, true));
  }
  let isComplete = walked.failures.size === 0;
  for (const { path, links, flaw } of scenes.all()) {
    if (isAutosave(path) || isOutside(path)) continue;
    if (flaw) isComplete = false;
    for (const { role, target, files } of links) {
      if (role !== 'input' || /^https?:/i.test(target ?? '')) continue;
      const other =
        target === undefined ? undefined : workspace.omoospaceAt(project, files[0] ?? target);
      add(path, other);
      // On another machine, a variable, an absolute path or a linked library may lead to a sibling.
      if (files.length === 0 && (!other || isWithin(target ?? '', imports))) isComplete = false;
    }
  }
  return { users, isComplete };
}

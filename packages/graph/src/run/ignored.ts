// A clone lacks what git ignores, so CI cannot require those files. Any other machine can.
import { baseName, parentPath } from '@omoospace/core/base';
import { findUp, GitIgnore } from '@omoospace/core/disk';
import { isOutside, type StoredLink } from '@omoospace/formats';
import type { ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';
import type { ProjectFolder } from '../resolve/project-folder';

export function isCloneInCi({ disk, root }: ProjectFolder): boolean {
  const isCi = !/^(false|0|)$/i.test(process.env['CI'] ?? '');
  return isCi && findUp(disk, root, '.git') !== undefined;
}

type Absent = Pick<ResolvedLink, 'target' | 'isForeign'> & { stored?: StoredLink };

/** Tells whether a link leads nowhere only because git has left its files out. */
export function ignoredIn({ project, resolver }: Subgraph): (link: Absent) => boolean {
  if (!project.config) return () => false;
  const ignores = new Map<ProjectFolder, GitIgnore>();
  const { finder } = resolver;
  // What lies behind a symbolic link, as a library does, does not come with the clone.
  const isMounted = (folder: string): boolean => {
    if (folder === '') return false;
    const { links } = finder.listingOf(project.fullOf(parentPath(folder)));
    const isLink =
      links.includes(baseName(folder)) && finder.at(project.fullOf(folder)) !== undefined;
    return isLink || isMounted(parentPath(folder));
  };
  return ({ target = '.', stored, isForeign }) => {
    const full = project.fullOf(target);
    const owner = isOutside(target) ? project.siblingAt(full) : project;
    const path = owner?.pathOf(full) ?? '..';
    if (!owner || isForeign || path === '' || isOutside(path)) return false;
    if (owner === project && isMounted(parentPath(path))) return false;
    const git = ignores.get(owner) ?? new GitIgnore(project.disk, owner.root);
    ignores.set(owner, git);
    return stored?.shape === 'folder' ? git.ignores(path) : git.ignoresFile(path);
  };
}

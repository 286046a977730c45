// A clone lacks what git ignores, so CI cannot hold a scene to those files. Any other machine can.
import { baseName, parentPath } from '@omoospace/core/base/paths';
import { folderHolding, GitIgnore } from '@omoospace/core/disk/git-ignore';
import { isOutside } from '../format/format';
import type { Graph } from '../graph/graph';
import type { Home } from '../resolve/home';
import type { Resolved } from '../resolve/resolver';

export function isCloneInCi({ disk, root }: Home): boolean {
  const isCi = !/^(false|0|)$/i.test(process.env['CI'] ?? '');
  return isCi && folderHolding(disk, root, '.git') !== undefined;
}

/** Tells whether a link leads nowhere only because git has left its files out. */
export function ignoredIn({ home, resolver }: Graph): (link: Resolved) => boolean {
  if (!home.ground) return () => false;
  const git = new GitIgnore(home.disk, home.root);
  const { finder } = resolver.resolver;
  // What lies behind a symbolic link, as a library does, does not come with the clone.
  const isMounted = (folder: string): boolean => {
    if (folder === '') return false;
    const { links } = finder.listingOf(home.fullOf(parentPath(folder)));
    const isLink = links.includes(baseName(folder)) && finder.at(home.fullOf(folder)) !== undefined;
    return isLink || isMounted(parentPath(folder));
  };
  return ({ target = '.', stored, isForeign }) => {
    if (isForeign || target === '.' || isOutside(target) || isMounted(parentPath(target)))
      return false;
    return stored.shape === 'folder' ? git.ignores(target) : git.ignoresFile(target);
  };
}

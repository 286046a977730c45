import { OmoospaceError } from '../base/error';
import { isWithin, pathWithin, typedPath } from '../base/paths';
import { GitIgnore } from '../disk/git-ignore';
import type { OmoospaceConfig } from '../scan/config';
import { ItemFinder } from '../scan/items';

/** Normalises typed items for the profile, relative to `base`. Throws for any that `check` would reject. */
export function readItems(
  { disk, root }: OmoospaceConfig,
  typed: readonly string[],
  base: string,
): string[] {
  const finder = new ItemFinder(disk, root);
  const git = new GitIgnore(disk, root);
  const items = typed.map((item) => {
    const candidates = [typedPath(item, root, base), typedPath(item, root)];
    const inside = candidates.filter(
      (path): path is string => path !== undefined && path !== base && isWithin(path, base),
    );
    const [first] = inside;
    if (first === undefined) {
      const place = base || 'the omoospace';
      throw new OmoospaceError(
        'outside',
        `The item ${item} is not inside ${place}.`,
        `Give a file, a folder or a glob in ${place}.`,
      );
    }
    const path =
      inside.find((each) => finder.exists(each)) ?? (git.ignores(first) ? first : undefined);
    if (path !== undefined) return pathWithin(path, base);
    const [, fromRoot] = candidates;
    if (base && fromRoot && finder.exists(fromRoot))
      throw new OmoospaceError(
        'outside',
        `The item ${item} is not inside ${base}.`,
        `A work lists only what is in ${base}. A package can also list sources.`,
      );
    const meant = finder.suggest(first);
    const remedy = meant
      ? `Did you mean ${pathWithin(meant, base)}?`
      : `Give its path from ${base || "the omoospace's root"}.`;
    throw new OmoospaceError('not-found', `The item ${item} does not exist.`, remedy);
  });
  return [...new Set(items)];
}

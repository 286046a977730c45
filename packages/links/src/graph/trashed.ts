import { baseName, childPath, parentPath } from '@omoospace/core/base/paths';
import { TRASH } from '@omoospace/core/disk/change-state';
import { type Format, isOutside } from '../format/format';
import { patternOf } from '../resolve/patterns';
import { type Resolved, tokensOf } from '../resolve/resolver';
import type { Graph } from './graph';

/** Where the trash has what a link misses, from the root and with the link's tokens. The latest bin wins. */
export function placeInTrash(
  { home, resolver }: Graph,
  link: Resolved,
  format: Format,
): string | undefined {
  const { target = '..', stored, files } = link;
  if (!home.ground || isOutside(target)) return undefined;
  const { finder } = resolver.resolver;
  const name = baseName(target);
  const pattern = patternOf(name, tokensOf(stored, format), stored.shape);
  const present = new Set(files.map((file) => baseName(file)));
  const holdsIt = (bin: string) => {
    const folder = finder.at(home.fullOf(parentPath(`${TRASH}/${bin}/${target}`)));
    const hits = folder ? finder.within(folder, pattern ?? name) : [];
    return hits.some(({ full }) => !present.has(baseName(full)));
  };
  const bin = finder.listingOf(home.fullOf(TRASH)).folders.findLast(holdsIt);
  return bin && childPath(`${TRASH}/${bin}`, target);
}

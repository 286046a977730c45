import { baseName } from '@omoospace/core/base';
import { TRASH } from '@omoospace/core/disk';
import { type Format, isOutside } from '@omoospace/formats';
import type { ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from './subgraph';
import { filesAt } from './fitting-paths';

/** The path of a link's missing file in the trash, from the root and with the link's tokens. The latest bin wins. */
export function placeInTrash(
  graph: Subgraph,
  link: ResolvedLink,
  format: Format,
): string | undefined {
  const { project, resolver } = graph;
  const { target = '..', files } = link;
  if (!project.config || isOutside(target)) return undefined;
  const { folders: bins } = resolver.finder.listingOf(project.fullOf(TRASH));
  if (bins.length === 0) return undefined;
  const present = new Set(files.map((file) => baseName(file)));
  return bins
    .map((bin) => `${TRASH}/${bin}/${target}`)
    .findLast((path) =>
      filesAt(graph, path, link, format).some((file) => !present.has(baseName(file))),
    );
}

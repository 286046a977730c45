import { bareOf, type Format, formatNamed } from '@omoospace/formats';
import type { ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';
import { basePathOf } from '../resolve/autosaves';
import type { Relinking } from './retarget';
import { withBases, withPath } from './respell';

/** Resolves the links of a scene that does not move, as they will be after the rewrite. */
export function linksAfter(
  { resolver }: Subgraph,
  { scene, linkChanges }: Relinking,
): ResolvedLink[] {
  const paths = new Map(linkChanges.map(({ link, path }) => [link.stored, path]));
  const bases = new Map(
    linkChanges.flatMap(({ link: { stored }, path }) =>
      stored.isBase && path !== undefined ? [[bareOf(stored.path), path] as const] : [],
    ),
  );
  const format = formatNamed(scene.format) as Format;
  return scene.links.map((link) => {
    const { stored } = link;
    const path = paths.get(stored);
    const written = withBases(path === undefined ? stored : withPath(stored, path), bases);
    if (written === stored) return link;
    return resolver.resolve(written, basePathOf(scene), format);
  });
}

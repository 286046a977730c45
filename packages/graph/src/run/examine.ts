import { type Format, formatNamed } from '@omoospace/formats';
import { isLost, type ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';
import { fittingIn } from '../subgraph/fitting-paths';
import type { ResolvedScene } from '../subgraph/scenes';
import { placeInTrash } from '../subgraph/trashed';
import type { LinkRuleContext } from '../rules/rule';
import { ignoredIn } from './ignored';

/** Adds what the rules need to know of the links that lead nowhere. */
export async function examineGraph(
  graph: Subgraph,
  allVersions = false,
  allowIgnored = false,
): Promise<LinkRuleContext> {
  const scenes = allVersions ? graph.scenes.all() : graph.scenes.current();
  const lost = [...graph.scenes.tally.keys()].filter(
    ({ links }, at, all) => links !== all[at - 1]?.links && links.some(isLost),
  );
  const fittingOf = lost.length > 0 ? await fittingIn(graph) : () => [];
  const fitting = (link: ResolvedLink, { format }: ResolvedScene) =>
    fittingOf(link, formatNamed(format) as Format);
  const trashed = (link: ResolvedLink, { format }: ResolvedScene) =>
    placeInTrash(graph, link, formatNamed(format) as Format);
  for (const resolvedScene of lost)
    for (const link of resolvedScene.links)
      // It may lie on a search path that only the program knows.
      if (
        isLost(link) &&
        link.isDoubtful &&
        !fitting(link, resolvedScene)[0] &&
        !trashed(link, resolvedScene)
      )
        link.state = 'unknown';

  return {
    graph,
    scenes,
    fitting,
    trashed,
    isIgnored: allowIgnored ? ignoredIn(graph) : () => false,
  };
}

import { shotOn } from '@omoospace/core/model';
import { hasTiming } from '@omoospace/formats';
import type { LinkRuleContext, SceneTiming } from '../rules/rule';
import { contentWith } from '../subgraph/details';
import { subspacesOf } from '../subgraph/subspaces';
import { VersionFinder } from '../versions/version-finder';

/** The timing of each scene that lies in a shot. An old version was made for an old cut. */
export async function shotTimingsOf({ graph, scenes }: LinkRuleContext): Promise<SceneTiming[]> {
  const { config } = graph.project;
  const timed = scenes.filter(({ path, flaw }) => !flaw && hasTiming(path));
  if (!config || timed.length === 0) return [];
  const subspaces = await subspacesOf(config);
  const versions = new VersionFinder(graph);
  const timings: SceneTiming[] = [];
  for (const { path } of timed) {
    const route = subspaces.routeOf(path);
    const shot = route && shotOn(subspaces.model.tree, route);
    const { timing } =
      shot && versions.isNewest(path) ? await contentWith('timing', graph, path) : {};
    if (shot && timing) timings.push({ path, timing, shot });
  }
  return timings;
}

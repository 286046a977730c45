import { isOn } from '@omoospace/core/check';
import type { Settings } from '@omoospace/core/profile';
import { linkOutdated } from '../rules/link-outdated';
import type { LinkRuleContext } from '../rules/rule';
import { sceneTiming } from '../rules/scene-timing';
import { withAbsentParts } from './absent-parts';
import { shotTimingsOf } from './shot-timings';

/** Reads what the rules that are on need besides the links, and keeps that in the index. */
export async function withDetails(
  context: LinkRuleContext,
  settings: Settings | undefined,
): Promise<LinkRuleContext> {
  const examined = await withAbsentParts(context);
  if (settings && isOn(settings, sceneTiming)) examined.timings = await shotTimingsOf(examined);
  if (settings && isOn(settings, linkOutdated)) {
    const { outdatedIn } = await import('../versions/outdated.js');
    examined.outdated = await outdatedIn(examined.graph);
  }
  examined.graph.index?.save();
  return examined;
}

import { capitalised, compareText, groupBy } from '@omoospace/core/base';
import type { Finding, Verdict } from '@omoospace/core/check';
import { extensionOf } from '@omoospace/formats';
import { distinct, type Link } from '../resolve/resolved';
import type { Scene } from '../subgraph/scenes';
import type { LinkRuleContext } from '../rules/rule';

export interface SceneLinks {
  path: string;
  /** Its usual extension, such as `blend`. A `.usd` file is `usda` or `usdc`. */
  format: string;
  links: Link[];
  /** Why it could not be read, with the remedy. */
  unreadable?: string;
  /** Set for an old version, which gets findings only with `allVersions`. */
  older?: true;
}

export interface LinkCounts {
  scenes: number;
  /** The old versions, which got no findings. */
  olderScenes: number;
  unreadable: number;
  links: number;
  /** The inputs in each state. */
  found: number;
  missing: number;
  outside: number;
  unknown: number;
  /** The missing inputs that were forgiven, since git ignores them. */
  ignored: number;
  /** How many scenes of each other format there are, under its extension. */
  notRead: Record<string, number>;
  /** Folders that a program owns, which were not entered. */
  units: number;
  /** The omoospaces within, which were not entered either. */
  omoospaces: number;
}

export interface LinksSummary extends Verdict, LinkCounts {}

export interface LinksResult {
  /** The absolute folder that all paths start from: the omoospace, or the folder that holds the scenes. */
  root: string;
  scenes: SceneLinks[];
  findings: Finding[];
  summary: LinksSummary;
  /** With `unused`: the contents that no scene loads, no work lists and no package holds. */
  unused?: string[];
}

/** `rebase` gives a path from the root of the result. */
export function describeScene(scene: Scene, rebase = (path: string) => path): SceneLinks {
  return {
    path: rebase(scene.path),
    format: scene.format,
    links: distinct(scene.links).map(({ raw, role, target, state }) => ({
      raw,
      role,
      ...(target !== undefined && { target: rebase(target) }),
      state,
    })),
    ...(scene.flaw && { unreadable: capitalised(scene.flaw.message) }),
    ...(!scene.isCurrent && { older: true }),
  };
}

export function countsOf(all: readonly LinkRuleContext[]): LinkCounts {
  const counts = {
    scenes: 0,
    olderScenes: 0,
    unreadable: 0,
    links: 0,
    found: 0,
    missing: 0,
    outside: 0,
    unknown: 0,
    ignored: 0,
  };
  for (const examined of all) {
    const { size, tally } = examined.graph.scenes;
    const alike = new Map<Scene['links'], number>();
    counts.scenes += size;
    counts.olderScenes += size - examined.scenes.length;
    tally.forEach((count, { links, flaw }) => {
      if (flaw) counts.unreadable += count;
      alike.set(links, (alike.get(links) ?? 0) + count);
    });
    for (const [links, length] of alike)
      for (const link of distinct(links)) {
        counts.links += length;
        if (link.role === 'output') continue;
        counts[link.state] += length;
        if (link.state === 'missing' && examined.isIgnored(link)) counts.ignored += length;
      }
  }
  const kinds = groupBy(
    all.flatMap(({ graph }) => [...graph.notRead]),
    extensionOf,
  );
  return {
    ...counts,
    notRead: Object.fromEntries(
      [...kinds]
        .map(([kind, { length }]) => [kind, length] as const)
        .sort(([a], [b]) => compareText(a, b)),
    ),
    units: all.reduce((sum, { graph }) => sum + graph.walked.units.length, 0),
    omoospaces: all.reduce((sum, { graph }) => sum + graph.walked.nested.length, 0),
  };
}

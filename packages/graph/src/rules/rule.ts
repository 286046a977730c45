import type { Fault, RuleMeta } from '@omoospace/core/check';
import type { Subspace } from '@omoospace/core/model';
import type { Timing } from '@omoospace/formats';
import type { ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';
import type { Scene } from '../subgraph/scenes';
import { FRAME } from '../resolve/patterns';
import type { OutdatedLink } from '../versions/outdated';

/** What the rules of links see. */
export interface LinkRuleContext {
  graph: Subgraph;
  /** The scenes that get findings. */
  scenes: readonly Scene[];
  /** The places that fit a link which leads nowhere. */
  fitting: (link: ResolvedLink, scene: Scene) => string[];
  /** Where a link's missing file is in the trash. */
  trashed: (link: ResolvedLink, scene: Scene) => string | undefined;
  /** What each link loads that its file lacks. Unset where nobody has looked. */
  absentParts?: ReadonlyMap<ResolvedLink, string[]>;
  /** Each is unset where nobody has looked. */
  timings?: readonly SceneTiming[];
  outdated?: readonly OutdatedLink[];
  /** Whether a missing link is forgiven, since git ignores its target and this is a clone. */
  isIgnored: (link: ResolvedLink) => boolean;
}

export interface SceneTiming {
  path: string;
  timing: Timing;
  shot: Subspace;
}

export interface LinkRule extends RuleMeta {
  check(examined: LinkRuleContext): Iterable<Fault>;
}

/** The frames of a strip are one link to a person. */
export function groupKeyOf({ raw, stored }: ResolvedLink): string {
  return stored.shape === 'member' ? raw.replace(FRAME, '#') : raw;
}

/**
 * A fault for each link that `messageOf` returns a message for, and one for all the frames of a strip.
 * Whether there is a message may depend only on the scene's links, and on whether the scene is our
 * own.
 */
export function* faultsAt(
  scenes: readonly Scene[],
  messageOf: (link: ResolvedLink, scene: Scene) => string | undefined,
): Generator<Fault> {
  const faultless = new Set<Scene['links']>();
  for (const scene of scenes) {
    if (faultless.has(scene.links) && isOwnScene(scene)) continue;
    let reported: Set<string> | undefined;
    for (const link of scene.links) {
      const message = messageOf(link, scene);
      if (message === undefined || reported?.has(groupKeyOf(link))) continue;
      (reported ??= new Set()).add(groupKeyOf(link));
      yield { path: scene.path, link: link.raw, subject: groupKeyOf(link), message };
    }
    if (!reported && isOwnScene(scene)) faultless.add(scene.links);
  }
}

/** How a message starts: `It loads "//Sky.png"`. */
export const describeLink = ({ role, raw }: ResolvedLink) =>
  `It ${role === 'input' ? 'loads' : 'writes to'} "${raw}"`;

export const isOwnScene = ({ path }: Scene) => !/^(\.\.\/|\/|[A-Z]:\/)/.test(path);

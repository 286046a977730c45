import type { Fault, RuleAbout } from '@omoospace/core/check';
import type { Resolved } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';
import type { Scene } from '../subgraph/scenes';
import { FRAME } from '../resolve/patterns';

/** What the rules of links see. */
export interface Examined {
  graph: Subgraph;
  /** Those that get findings. */
  scenes: readonly Scene[];
  /** The places that fit a link which leads nowhere. */
  fitting: (link: Resolved, scene: Scene) => string[];
  /** Where the trash has what a link misses. */
  trashed: (link: Resolved, scene: Scene) => string | undefined;
  /** Whether a missing link is forgiven, since git ignores its target and this is a clone. */
  isIgnored: (link: Resolved) => boolean;
}

export interface LinkRule extends RuleAbout {
  check(examined: Examined): Iterable<Fault>;
}

/** The frames of a strip are one link to a person. */
export function setOf({ raw, stored }: Resolved): string {
  return stored.shape === 'member' ? raw.replace(FRAME, '#') : raw;
}

/**
 * A fault for each link that `messageOf` has words for, and one for all the frames of a strip.
 * Whether it has any may depend only on the scene's links, and on whether the scene is our own.
 */
export function* faultsAt(
  scenes: readonly Scene[],
  messageOf: (link: Resolved, scene: Scene) => string | undefined,
): Generator<Fault> {
  const sound = new Set<Scene['links']>();
  for (const scene of scenes) {
    if (sound.has(scene.links) && isOwnScene(scene)) continue;
    let told: Set<string> | undefined;
    for (const link of scene.links) {
      const message = messageOf(link, scene);
      if (message === undefined || told?.has(setOf(link))) continue;
      (told ??= new Set()).add(setOf(link));
      yield { path: scene.path, link: link.raw, subject: setOf(link), message };
    }
    if (!told && isOwnScene(scene)) sound.add(scene.links);
  }
}

/** How a message starts: `It loads "//Sky.png"`. */
export const naming = ({ role, raw }: Resolved) =>
  `It ${role === 'input' ? 'loads' : 'writes to'} "${raw}"`;

export const isOwnScene = ({ path }: Scene) => !/^(\.\.\/|\/|[A-Z]:\/)/.test(path);

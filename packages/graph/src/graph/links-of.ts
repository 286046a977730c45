import { groupBy } from '@omoospace/core/base';
import { type Format, formatNamed } from '@omoospace/formats';
import { type NamePattern, patternOf } from '../resolve/patterns';
import { distinct, type ResolvedLink } from '../resolve/resolved';
import { tokensOf } from '../resolve/resolver';
import type { Use } from '../resolve/use';
import type { PathMapper } from '../rewrite/moved-target';
import { implicitFilesOf } from '../subgraph/companions';
import type { Member } from './member';
import { lastNameOf, type SharedUse } from './use-index';
import { Workspace } from './workspace';

/**
 * The links of one omoospace's scenes, and their implicit companions. Each is yielded once for all
 * scenes that share it.
 */
export function* sharedUsesIn(
  workspace: Workspace,
  member: Member,
): Generator<{ users: string[]; all: SharedUse[] }> {
  const { project, scenes } = member;
  const keyOf = (path: string) => workspace.keyOf(project, path);
  const known = new Map<ResolvedLink, SharedUse>();
  for (const [links, alike] of groupBy(scenes.all(), (scene) => scene.links)) {
    const users = alike.map(({ path }) => keyOf(path));
    const format = formatNamed(alike[0]?.format ?? '') as Format;
    const all = distinct(links).map((link) => {
      const shared = known.get(link) ?? sharedLink(link, format, keyOf);
      known.set(link, shared);
      return shared;
    });
    if (all.length > 0) yield { users, all };
    if (!format.folderPrefix && !format.projectMarker) continue;
    for (const scene of alike) {
      const by = keyOf(scene.path);
      const brought = implicitFilesOf(member, scene).map((path) =>
        unshared({ kind: 'companion', by, target: keyOf(path), certainty: 'certain' }),
      );
      if (brought.length > 0) yield { users: [by], all: brought };
    }
  }
}

export const unshared = (use: Use): SharedUse => ({ use, users: [], pattern: () => undefined });

export function sharedLink(link: ResolvedLink, format: Format, keyOf: PathMapper): SharedUse {
  const { stored, raw, target } = link;
  const isPath = target !== undefined && !/^https?:/i.test(target);
  const written = isPath ? keyOf(target === '.' ? '' : target) : raw;
  let made: { pattern?: NamePattern } | undefined;
  return {
    use: {
      kind: 'link',
      by: '',
      target: written,
      written,
      certainty: 'certain',
      link,
      files: link.files.map(keyOf),
    },
    users: [],
    pattern: () =>
      (made ??= { pattern: patternOf(lastNameOf(link), tokensOf(stored, format), stored.shape) })
        .pattern,
  };
}

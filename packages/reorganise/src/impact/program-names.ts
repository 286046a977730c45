// A program chooses the names in a folder that its scene loads, and what a token such as `%V` stands for.
import { cached, childPath, isWithin, parentPath, pathWithin } from '@omoospace/core/base';
import { type Format, formatNamed } from '@omoospace/formats';
import {
  type LinkChange,
  refilledAmong,
  type Relinking,
  type ResolvedLink,
  tokensOf,
  type Use,
} from '@omoospace/graph';
import { type Draft, relocationsOf } from '@omoospace/journal';
import type { BrokenUse } from './broken-use';
import type { Relinker } from './relinker';

const OBSTACLE = 'its program chooses that name';

export const isNamedByProgram = (use: Use) => (use as BrokenUse).obstacle === OBSTACLE;

/** The links for which a draft changes such a name. The `files` of each are those that are renamed. */
export function programNamesChangedBy(relinker: Relinker, draft: Draft): Relinking[] {
  const { workspace, member } = relinker;
  const { project } = member;
  const { moved, sceneMoved } = relinker.outcomeOf(draft);
  const known = new Map<ResolvedLink, string[]>();
  let renamedIn: Map<string, string[]> | undefined;

  const renamedFor = (link: ResolvedLink, format: Format): string[] => {
    const {
      role,
      stored,
      files: [folder],
    } = link;
    if (stored.shape !== 'folder') return refilledAmong(link, tokensOf(stored, format), moved);
    if (role !== 'input' || folder === undefined) return [];
    const key = workspace.keyOf(project, folder, true);
    if (workspace.own.isMainFolder(key)) return [];
    renamedIn ??= renamedByFolder(draft);
    return (renamedIn.get(key) ?? []).map((path) => childPath(folder, pathWithin(path, key)));
  };

  return relinker.scenesFor(draft).flatMap((scene) => {
    const format = formatNamed(scene.format) as Format;
    const linkChanges = scene.links.flatMap((link): LinkChange | [] => {
      const { target = '' } = link;
      const files = cached(known, link, () => renamedFor(link, format));
      // A link to a folder around the scene is a leftover, and would hold everything back.
      if (files.length === 0 || isWithin(scene.path, target)) return [];
      return { link: { ...link, files }, target, obstacle: OBSTACLE };
    });
    const path = sceneMoved(scene.path);
    return linkChanges.length > 0 ? { scene, path, linkChanges, changes: [] } : [];
  });
}

/** For each folder, the moved paths in it whose way from that folder changes. */
function renamedByFolder(draft: Draft): Map<string, string[]> {
  const renamed = new Map<string, string[]>();
  for (const { from, to } of relocationsOf(draft))
    for (let folder = parentPath(from); folder; folder = parentPath(folder))
      if (to !== childPath(draft.pathNow(folder), pathWithin(from, folder)))
        cached(renamed, folder, () => []).push(from);
  return renamed;
}

// After a move, an unchanged link may lead to another file that now has the name, and so look valid.
import { isWithin } from '@omoospace/core/base';
import { type Format, formatNamed, isOutside } from '@omoospace/formats';
import {
  basePathOf,
  CachingResolver,
  isAutosave,
  type LinkChange,
  type Relinking,
  type ResolvedLink,
} from '@omoospace/graph';
import { type Draft, Journal } from '@omoospace/journal';
import { Relinker } from './relinker';

/** The links that would lead to the wrong file. `withDead` includes links that are broken now. */
export function misdirectedBy(relinker: Relinker, draft: Draft, withDead: boolean): Relinking[] {
  const { workspace, member } = relinker;
  const { after, moved, sceneMoved } = relinker.outcomeOf(draft);
  const resolver = new CachingResolver(after);
  const planned = new Map(relinker.brokenBy(draft).map((each) => [each.scene, each.linkChanges]));
  const wasAt = historyIn(draft.root);
  /** Hundreds of scenes may share a link. */
  const known = new Map<ResolvedLink, { now: ResolvedLink; other?: string }>();

  /** The current path of the file that a link would wrongly load. */
  const otherFor = (link: ResolvedLink, now: ResolvedLink): string | undefined => {
    const [file] = now.files;
    if (file === undefined || workspace.ownerOf(member.project, file) !== workspace.own)
      return undefined;
    const first = relinker.isOwn ? file : relinker.keyOf(file);
    const other = draft.itemAt(first)?.origin?.path;
    if (link.files.length === 0) return other && !wasAt(other, first) ? other : undefined;
    const reached = new Set(now.files);
    const isKept = link.files.some(
      (own) => reached.has(moved(own)) || relinker.keyOf(own) === other,
    );
    return isKept ? undefined : other;
  };

  return relinker.scenesFor(draft).flatMap((scene) => {
    if (isAutosave(scene.path) || isOutside(scene.path)) return [];
    const path = sceneMoved(scene.path);
    const format = formatNamed(scene.format) as Format;
    const own = new Map(planned.get(scene)?.map((linkChange) => [linkChange.link, linkChange]));
    const linkChanges = scene.links.flatMap((link): LinkChange | [] => {
      const { role, stored, files, target } = link;
      const linkChange = own.get(link);
      if (role !== 'input' || target === undefined || stored.shape === 'folder') return [];
      // Skip a link that has files and a link change: it is already rewritten or reported. So is a
      // link whose base changes.
      if (files.length > 0 ? linkChange : !withDead || stored.isOptional) return [];
      if (stored.bases && own.size > 0) return [];
      const written = linkChange?.path ? { ...stored, path: linkChange.path } : stored;
      const now = resolver.resolve(written, basePathOf(scene, path), format);
      if (known.get(link)?.now !== now) known.set(link, { now, other: otherFor(link, now) });
      const other = known.get(link)?.other;
      if (other === undefined) return [];
      const obstacle = `it would load another file, which is now ${other}`;
      return {
        link: { ...link, files: [member.project.pathOf(workspace.own.fullOf(other))] },
        target,
        obstacle,
      };
    });
    return linkChanges.length > 0 ? { scene, path, linkChanges, changes: [] } : [];
  });
}

/** Tells whether a file once had a path. Moving it back there mends a link. */
function historyIn(root: string): (file: string, path: string) => boolean {
  let moves: { from: string; to: string }[] | undefined;
  return (file, path) => {
    moves ??= [...Journal.history(root)].flatMap((steps) =>
      steps.toReversed().flatMap((step) => (step.do === 'move' ? step : [])),
    );
    let earlier = file;
    for (const { from, to } of moves) {
      if (isWithin(earlier, to)) earlier = from + earlier.slice(to.length);
      if (earlier === path) return true;
    }
    return false;
  };
}

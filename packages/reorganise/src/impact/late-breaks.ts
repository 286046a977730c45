// Someone may save a scene with the old paths after the plan has read the others.
import { join } from 'node:path';
import { baseName, groupBy, parentPath } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { type Format, formatNamed } from '@omoospace/formats';
import {
  CachingResolver,
  Graph,
  isSceneFormat,
  lateSavesIn,
  ProjectFolder,
  projectNow,
  readAsIfAt,
  type ResolvedLink,
  type Use,
} from '@omoospace/graph';
import { Draft, type Relocation, relocationsOf } from '@omoospace/journal';
import { BreakCauses } from './break-causes';
import { unchangedTestFor, type Rewrites } from './rewrites';

export interface LateBreaks {
  /** `by` is the scene's new path, and `target` is the old path that it still names. */
  broken: Pick<Use, 'by' | 'target'>[];
  notes: string[];
}

/** Call after the draft's moves are made. */
export async function lateBreaksOf(
  graph: Graph,
  draft: Draft,
  rewrites: readonly Rewrites[],
): Promise<LateBreaks> {
  const { workspace } = graph;
  const moved = (path: string) => draft.pathNow(path);
  const late = await lateSavesIn(graph, moved, unchangedTestFor(workspace, rewrites));
  const result: LateBreaks = { broken: [], notes: [] };
  if (late.length === 0) return result;

  const moves = relocationsOf(draft);
  const past = draftBefore(draft.root, moves);
  const causes = new BreakCauses(draft, moves);
  for (const [member, saves] of groupBy(late, (each) => each.member)) {
    const { project, config } = member;
    const isOwn = member === graph.own;
    const keyOf = (path: string) => (isOwn ? path : workspace.keyOf(project, path));
    const before = new CachingResolver(
      new ProjectFolder(workspace.diskOf(project, past), project.root, config),
    );
    const after = new CachingResolver(projectNow(member, isOwn ? moved : (path) => path));
    for (const { path, isNew } of saves) {
      const by = keyOf(path);
      const old = isOwn ? past.pathNow(path) : path;
      const absolute = join(project.root, path);
      const scene = await readAsIfAt(old, absolute, before);
      const format = formatNamed(scene?.format ?? '') as Format;
      const isDead = ({ files, stored }: ResolvedLink) =>
        files.length > 0 && after.resolve(stored, path, format).files.length === 0;
      const dead = (scene?.links ?? []).filter(isDead).map(({ target = '' }) => keyOf(target));
      const { mentions, obstacle } = await graph.finder.inFile(member, old, absolute, { scene });
      const named = mentions
        .filter((each) => each.certainty === 'likely' && causes.ofMention(each).length > 0)
        .map(({ target }) => target);
      for (const target of new Set([...dead, ...named])) result.broken.push({ by, target });

      if (!isSceneFormat(path)) continue;
      if (obstacle) result.notes.push(`${by} was saved meanwhile, and cannot be read: ${obstacle}`);
      if (isNew && moved(by) !== by && member.seen.has(path))
        result.notes.push(`${by} was saved meanwhile. Compare it with ${moved(by)}.`);
    }
  }
  return result;
}

/** A draft with the moves reversed, except those whose old path is in use again. */
function draftBefore(root: string, moves: readonly Relocation[]): Draft {
  const past = new Draft(realDisk, root, true);
  const leaving = new Set(moves.map(({ to }) => to));
  const back = moves.filter(
    ({ from, to }) => past.itemAt(to) && (!past.itemAt(from) || leaving.has(from)),
  );
  past.move(
    back.map(({ from, to }) => ({ from: to, folder: parentPath(from), name: baseName(from) })),
  );
  return past;
}

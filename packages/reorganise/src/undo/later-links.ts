// Links made after a change use the new paths, so undoing the change would break them.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { baseName, ignoringFsErrors, isWithin, parentPath } from '@omoospace/core/base';
import { cachingDisk, OWN_FOLDER } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { readFileName } from '@omoospace/core/names';
import { findRoot } from '@omoospace/core/scan';
import { backwards, bareOf, type Change } from '@omoospace/formats';
import { Graph, isAutosave, type Relinking } from '@omoospace/graph';
import {
  Draft,
  isAddition,
  isRelink,
  isTrashing,
  type Relink,
  relinkSteps,
  relocationsOf,
  type Step,
} from '@omoospace/journal';
import { symlinksBrokenBy } from '../impact/broken-symlinks';
import { BreakCauses } from '../impact/break-causes';
import { linesOf } from '../impact/link-text';
import { Relinker, relinkersOf } from '../impact/relinker';
import { rewritesFor } from '../impact/rewrites';

/** What an undo must also rewrite in one omoospace. */
export interface LaterRewrites {
  /** The extra changes for each relinked scene, keyed by its `original`. */
  changes: Map<string, Change[]>;
  /** Steps for the other scenes, as if the change had relinked them too. */
  steps: Relink[];
}

export interface LaterLinks {
  /** Keyed by omoospace root. */
  rewrites: Map<string, LaterRewrites>;
  notes: string[];
  /** A line for each link that the undo would still break. */
  broken: string[];
}

/** `stepsByRoot` has the change's steps in each omoospace, and `madeAt` is the change's time. */
export async function laterLinks(
  undone: Draft,
  stepsByRoot: ReadonlyMap<string, readonly Step[]>,
  madeAt: number,
): Promise<LaterLinks> {
  const { source, root } = undone;
  const stepsIn = (own: string) => stepsByRoot.get(own) ?? [];
  const steps = stepsIn(root);
  const later: LaterLinks = { rewrites: new Map(), notes: [], broken: [] };
  const addsAny = [...stepsByRoot.values()].some((all) => all.some(addsWork));
  // Restoring from the trash breaks no link. Nor does restoring what an addition had replaced.
  const isMove =
    !steps.some((step) => isTrashing(step) || isAddition(step)) && relocationsOf(undone).length > 0;
  if ((!isMove && !addsAny) || findRoot(source, root) !== root) return later;

  const graph = await Graph.read(await readOmoospace(root, cachingDisk(source)));
  for (const relinker of isMove ? relinkersOf(graph) : [])
    await addAfterMoves(later, relinker, undone, stepsIn(relinker.member.project.root));

  const keyed = graph.members.flatMap(({ project }) =>
    stepsIn(project.root).flatMap((step) =>
      step.do === 'move' ? [] : { step, key: graph.workspace.keyOf(project, step.path) },
    ),
  );
  const removed = new Set(keyed.flatMap(({ step, key }) => (addsWork(step) ? key : [])));
  // The undo takes these links back itself.
  const restored = new Set(
    keyed.flatMap(({ step, key }) =>
      isRelink(step) ? step.changes.map(({ to }) => `${key}\0${bareOf(to)}`) : [],
    ),
  );
  const isRemoved = (path: string): boolean =>
    path !== '' && (removed.has(path) || isRemoved(parentPath(path)));
  const isLost = (path: string) => isRemoved(path) && !undone.itemAt(path);
  const loading = [...graph.exactUsersOf([...removed])]
    .filter((use) => use.kind === 'link')
    .filter(({ by, files }) => files.some(isLost) && !isRemoved(by) && !isAutosave(by))
    .filter(({ by, link }) => !restored.has(`${by}\0${bareOf(link.stored.path)}`))
    .map((use) => ({ ...use, target: use.written }));
  // An unreadable scene from before the change still has the old paths, which the undo makes valid again.
  const causes = new BreakCauses(undone, isMove ? relocationsOf(undone) : []);
  const isLater = (by: string) =>
    (ignoringFsErrors(() => statSync(join(root, by)).mtimeMs) ?? 0) >= madeAt;
  const named = graph.mentions.filter(
    (use) =>
      use.certainty === 'likely' &&
      !isRemoved(use.by) &&
      (isLost(use.target) || (causes.ofMention(use).length > 0 && isLater(use.by))),
  );
  const pointing = isMove ? symlinksBrokenBy(graph, (path) => undone.pathNow(path)) : [];
  const unreadable = graph.unreadable.filter(({ path }) => isMove && !graph.isOwn(path));
  const broken = [
    ...later.broken,
    ...linesOf(loading, () => ' (the undo takes that away)'),
    ...named.map(({ by, target }) => `  ${by} names ${target}`),
    ...pointing.map(({ by, target }) => `  ${by} points at ${target}`),
    ...unreadable.map(({ path, message }) => `  ${path} may load what moves back: ${message}`),
  ];
  return { ...later, broken: [...new Set(broken)] };
}

/** No scene loads a profile or an ignore file. */
function addsWork(step: Step): step is Extract<Step, { path: string }> {
  if (step.do !== 'write') return isAddition(step);
  const name = baseName(step.path);
  const isOurs =
    name.startsWith('.') ||
    isWithin(step.path, OWN_FOLDER) ||
    readFileName(name).role === 'profile';
  return step.before === undefined && !isOurs;
}

async function addAfterMoves(
  later: LaterLinks,
  relinker: Relinker,
  undone: Draft,
  steps: readonly Step[],
): Promise<void> {
  const relinks = new Map(steps.filter(isRelink).map((step) => [step.path, step]));
  const changes = new Map<string, Change[]>();
  const others: Relinking[] = [];
  for (const relinking of relinker.brokenBy(undone)) {
    const { scene } = relinking;
    const step = relinks.get(scene.path);
    const known = new Set(step?.changes.map(({ to }) => bareOf(to)));
    const linkChanges = relinker
      .thatMatter(relinking)
      .filter(({ link }) => link.files.length > 0 && !known.has(bareOf(link.stored.path)));
    const unmendable = relinker
      .usesOf({ scene, linkChanges })
      .filter(({ newPath }) => newPath === undefined);
    later.broken.push(...linesOf(unmendable, ({ obstacle }) => ` (${obstacle})`));
    if (unmendable.length === linkChanges.length) continue;
    const gained = relinking.changes.filter(({ from }) => !known.has(bareOf(from)));
    if (step) changes.set(step.original, backwards(gained));
    else others.push({ ...relinking, path: scene.path, linkChanges });
  }
  if (changes.size + others.length === 0) return;
  const { root, notes } = await rewritesFor(relinker, others);
  const reverse = others.map((each) => ({ ...each, changes: backwards(each.changes) }));
  later.rewrites.set(root, { changes, steps: relinkSteps(reverse) });
  later.notes = later.notes.concat(notes);
}

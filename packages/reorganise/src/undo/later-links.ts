// Links that were made after a change hold only while that change stands.
import { baseName, parentPath } from '@omoospace/core/base/paths';
import { readOmoospace } from '@omoospace/core/model/omoospace';
import { readFileName } from '@omoospace/core/names/file-name';
import { findRoot } from '@omoospace/core/scan/ground';
import {
  type Draft,
  isAddition,
  isRelink,
  isTrashing,
  type Relink,
  relinkSteps,
  relocationsOf,
  type Step,
} from '@omoospace/journal';
import { backwards, bareOf, type Change, type Relinking } from '@omoospace/links';
import { Breaks } from '../mentions/breaks';
import { findMentions } from '../mentions/find-mentions';
import { describeRewrites, linesOf, type Listed, listedOf } from '../mentions/link-text';
import { rewritesFor } from '../mentions/rewrites';
import type { SceneLinks } from '../mentions/scene-links';
import type { Mention } from '../mentions/search';
import { symbolicLinksBrokenBy } from '../mentions/symbolic-links';

export interface LaterLinks {
  /** Under the `original` of a relinked scene, the changes that it has gained. */
  changes: Map<string, Change[]>;
  /** For the other scenes, as if the change had relinked them too. */
  steps: Relink[];
  notes: string[];
  /** A line for each link that the undo would break all the same. */
  broken: string[];
}

/** `madeAt` is the time of the change. */
export async function laterLinks(
  undone: Draft,
  steps: readonly Step[],
  madeAt: number,
): Promise<LaterLinks> {
  const { source, root } = undone;
  const none: LaterLinks = { changes: new Map(), steps: [], notes: [], broken: [] };
  const removed = new Set(steps.filter(addsWork).map(({ path }) => path));
  // What returns from the trash breaks no link, and nor does what an addition had replaced.
  const isMove =
    !steps.some((step) => isTrashing(step) || isAddition(step)) && relocationsOf(undone).length > 0;
  if ((!isMove && removed.size === 0) || findRoot(source, root) !== root) return none;
  const found = await findMentions(await readOmoospace(root, source));
  const later = isMove ? await afterMoves(found.links, undone, steps) : none;
  const isRemoved = (path: string): boolean =>
    path !== '' && (removed.has(path) || isRemoved(parentPath(path)));
  const isLost = (path: string) => isRemoved(path) && !undone.itemAt(path);

  // An older scene that we cannot read was left with the old paths, and the undo mends those.
  const breaks = new Breaks(undone, isMove ? relocationsOf(undone) : []);
  const isBroken = (mention: Mention) =>
    isLost(mention.target) ||
    ((found.seen.get(mention.by)?.mtimeMs ?? 0) >= madeAt && breaks.causesOf(mention).length > 0);
  const named = found.mentions.filter(
    (mention) => mention.as === 'scene' && !isRemoved(mention.by) && isBroken(mention),
  );
  const pointing = isMove ? symbolicLinksBrokenBy(found, (path) => undone.pathNow(path)) : [];
  const broken = [
    ...later.broken,
    ...linesOf(usersOf(found.links, isLost, isRemoved), () => ' (the undo takes that away)'),
    ...named.map(({ by, target }) => `  ${by} names ${target}`),
    ...pointing.map(({ path, target }) => `  ${path} points at ${target}`),
  ];
  return { ...later, broken: [...new Set(broken)] };
}

/** No scene loads a profile or an ignore file. */
function addsWork(step: Step): step is Extract<Step, { path: string }> {
  if (step.do !== 'write') return isAddition(step);
  const name = baseName(step.path);
  const isOurs = name.startsWith('.') || readFileName(name).role === 'profile';
  return step.before === undefined && !isOurs;
}

type Test = (path: string) => boolean;

function usersOf(links: SceneLinks, isLost: Test, isRemoved: Test): Listed[] {
  return links.graph.scenes
    .all()
    .filter(({ path }) => !isRemoved(path))
    .flatMap((scene) =>
      scene.links
        .filter(({ role, files }) => role === 'input' && files.some(isLost))
        .map((link): Listed => ({ path: scene.path, link, target: link.target ?? '' }))
        .filter((each) => links.matters(scene, each)),
    );
}

async function afterMoves(links: SceneLinks, undone: Draft, steps: readonly Step[]) {
  const relinks = new Map(steps.filter(isRelink).map((step) => [step.path, step]));
  const changes = new Map<string, Change[]>();
  const others: Relinking[] = [];
  const stuck: Listed[] = [];
  for (const relinking of links.brokenBy(undone)) {
    const { scene } = relinking;
    const step = relinks.get(scene.path);
    const known = new Set(step?.changes.map(({ to }) => bareOf(to)));
    const strays = relinking.strays.filter(
      (stray) =>
        stray.link.files.length > 0 &&
        !known.has(bareOf(stray.link.stored.path)) &&
        links.matters(scene, stray),
    );
    const later = { ...relinking, path: scene.path, strays };
    stuck.push(...listedOf(later).filter(({ to }) => to === undefined));
    if (!strays.some(({ path }) => path !== undefined)) continue;
    const gained = relinking.changes.filter(({ from }) => !known.has(bareOf(from)));
    if (step) changes.set(step.original, backwards(gained));
    else others.push(later);
  }
  await rewritesFor(links, others);
  return {
    changes,
    steps: relinkSteps(others.map((each) => ({ ...each, changes: backwards(each.changes) }))),
    notes: describeRewrites(others),
    broken: linesOf(stuck, ({ obstacle }) => ` (${obstacle})`),
  };
}

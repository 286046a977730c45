import { compareNaturally } from '../base/text';
import { formatRoute, type Route, VOID } from '../names/route';
import { levelOf } from '../names/shot-names';
import { type CutClip, readCut } from '../profile/cut-file';
import type { ShotFacts } from '../profile/profile';
import type { Omoospace } from './omoospace';
import { deepestOn, type Subspace, subspacesIn } from './subspaces';

/** A clip of the cut. It has no subspace if its shot was removed or renamed by hand. */
export interface ShotClip extends CutClip {
  subspace?: Subspace;
}

export const isOmitted = (status = '') => /^(omit(ted)?|omt|cancell?ed|已?删除)$/i.test(status);

/** A shot's first and last frames, if its profile says where they start. */
export function rangeOf({ first, last, frames }: ShotFacts = {}) {
  const end = last ?? (frames && first !== undefined ? first + frames - 1 : undefined);
  return first !== undefined && end !== undefined && end >= first
    ? { first, last: end }
    : undefined;
}

export function lengthOf(facts: ShotFacts = {}): number | undefined {
  const range = rangeOf(facts);
  return range ? range.last - range.first + 1 : facts.frames;
}

/** The nearest subspace on a route whose profile gives a length. */
export function shotOn(tree: Subspace, route: Route): Subspace | undefined {
  let shot: Subspace | undefined = deepestOn(tree, route);
  while (shot && !lengthOf(shot.profile)) shot = shot.parent;
  return shot;
}

/** The subspaces that have a length or are named as shots, in the order of their names. */
export function shotsIn(subspace: Subspace): Subspace[] {
  if (subspace.name === VOID) return [];
  const below = [...subspace.children.values()]
    .sort((a, b) => compareNaturally(a.name, b.name))
    .flatMap(shotsIn);
  const hasLength = ({ profile }: Subspace) => lengthOf(profile) !== undefined;
  const isShot = hasLength(subspace)
    ? !below.some(hasLength)
    : below.length === 0 && levelOf(subspace.name) === 'shot';
  return isShot ? [subspace] : below;
}

/** The cut that `shots` stored. Without one, each shot plays once. */
export function cutOf({ config, model }: Omoospace): ShotClip[] {
  const clips = readCut(config.disk, config.root);
  if (!clips)
    return shotsIn(model.tree)
      .filter(({ profile }) => !isOmitted(profile?.status))
      .map((subspace) => ({ shot: formatRoute(subspace.route), subspace }));
  const all = new Map(
    subspacesIn(model.tree).map((each) => [formatRoute(each.route).normalize(), each]),
  );
  return clips.map((clip) => ({ ...clip, subspace: all.get(clip.shot.normalize()) }));
}

/** Each shot once: those of the cut in its order, and then the others. Their profiles have the facts. */
export function shotsOf(omoospace: Omoospace): Subspace[] {
  const inCut = cutOf(omoospace).flatMap(({ subspace }) => subspace ?? []);
  return [...new Set([...inCut, ...shotsIn(omoospace.model.tree)])];
}

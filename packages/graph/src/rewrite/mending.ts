// Targets for the links that need mending, as opposed to following one of our moves.
import { parentPath } from '@omoospace/core/base';
import { bareOf, isAbsolute, isOutside } from '@omoospace/formats';
import { isLost, type ResolvedLink } from '../resolve/resolved';
import type { Ownership } from '../subgraph/ownership';
import type { Scene } from '../subgraph/scenes';
import { folderOf } from '../resolve/full-paths';
import { isByAbsolutePath, mayBeRelative, tokensOf } from '../resolve/resolver';
import { basePathOf } from '../resolve/autosaves';
import { brokenIn } from '../rules/broken';
import type { LinkRuleContext } from '../rules/rule';
import { doubtIn } from './following';
import { movedTarget } from './moved-target';
import type { LinkGoal, LinkGoalFinder } from './retarget';

/** The link's `place`, if it comes from the link's own path (not a fallback) and works on this machine. */
export const ownPlaceOf = ({ place, isOwnPath }: ResolvedLink) =>
  isOwnPath && !(place?.isForeign && place.lead !== undefined) ? place : undefined;

/** Mends a link whose file is known, though it is misspelt, or named as another machine would. */
export const bySpelling: LinkGoalFinder = (link, scene, format) => {
  const { files, stored, place, isOwnPath, isInexactMatch, isForeign } = link;
  const isFromScene = (each: ResolvedLink) =>
    each.stored.startsElsewhere && each.isForeign && each.files.length > 0;
  // The base is gone, and the links that start from it all work from the scene's folder.
  if (stored.isBase && files.length === 0 && scene.links.some(isFromScene))
    return { target: parentPath(basePathOf(scene)) || '.', files: [], mayStay: false };
  if (files.length === 0) return undefined;
  const isByAbsoluteFallback = !isOwnPath && !isAbsolute(stored.path) && place?.lead !== undefined;
  // A base that its program can do without is left alone.
  const isNeeded =
    !stored.isBase || scene.links.some((each) => each.isForeign && each.place?.lead === undefined);
  if (!isInexactMatch && !isByAbsoluteFallback && !(isForeign && isNeeded)) return undefined;
  return {
    target: movedTarget(link, tokensOf(stored, format), (path) => path),
    files,
    place: ownPlaceOf(link),
    mayStay: false,
    obstacle: doubtIn(link),
  };
};

/** Mends a link if exactly one file fits, and there is no doubt about that file. */
export function byFit(examined: LinkRuleContext, ownership: Ownership): LinkGoalFinder {
  const partials = new Map<Scene['links'], Set<ResolvedLink>>();
  /** The frames that are there show that the path is right. */
  const isPartial = (link: ResolvedLink, scene: Scene) => {
    const partial =
      partials.get(scene.links) ??
      new Set(brokenIn(scene).flatMap(({ links, lacking }) => (lacking ? links : [])));
    partials.set(scene.links, partial);
    return partial.has(link);
  };
  return (link, scene) => {
    if (link.role === 'output') return misplacedOutputAim(link, examined);
    const only = onlyFitOf(link, scene, examined);
    if (only === undefined || isPartial(link, scene) || ownership.doubtOf(only, link, scene))
      return undefined;
    return { target: only, files: [], place: ownPlaceOf(link), mayStay: false };
  };
}

export function onlyFitOf(
  link: ResolvedLink,
  scene: Scene,
  examined: LinkRuleContext,
): string | undefined {
  const { target = '', stored, isForeign } = link;
  if (!isLost(link)) return undefined;
  // The share may only be unmounted.
  if (isForeign && isOutside(target) && (isAbsolute(stored.path) || link.place?.by === 'declared'))
    return undefined;
  const [only, rival] = examined.fitting(link, scene);
  const isSure =
    rival === undefined && only !== basePathOf(scene) && !examined.trashed(link, scene);
  return isSure ? only : undefined;
}

/** After a move by hand, `../Contents/Renders` has too few `..` or too many. */
function misplacedOutputAim(
  { state, target = '', stored }: ResolvedLink,
  { graph }: LinkRuleContext,
): LinkGoal | undefined {
  const { project, resolver } = graph;
  const [, tail = '', main = ''] = /^(?:\.\/)?(?:\.\.\/)+(([^/]+)\/.*)$/.exec(stored.path) ?? [];
  const isMeant = state === 'outside' && resolver.finder.at(folderOf(project.fullOf(target)) ?? '');
  const isMisplaced = project.isMainFolder(main) && !isMeant && bareOf(tail) !== target;
  return isMisplaced ? { target: bareOf(tail), files: [], mayStay: false } : undefined;
}

/** Turns an absolute path to something in the omoospace into a relative one. */
export const madeRelative: LinkGoalFinder = (link) => {
  const { role, state, target = '', files } = link;
  const isInside =
    state !== 'outside' &&
    (state === 'found' || !isOutside(target)) &&
    (role === 'output' || files.length > 0);
  if (!isInside || !isByAbsolutePath(link) || !mayBeRelative(link.stored)) return undefined;
  return { target, files, mayStay: false, obstacle: doubtIn(link) };
};

// What the packages above may use. It is not published as an entry point.
export { type Graph, loadedBy, reachedFrom, readGraph, unreadIn } from './graph/graph';
export type { Scene } from './graph/scenes';
export { inputsIn } from './queries/newest-input';
export { Home } from './resolve/home';
export { isBroken, type Link, type Resolved, type State } from './resolve/resolver';
export { examineGraph } from './run/examine';
export { isCloneInCi } from './run/ignored';
export {
  type BrokenLink,
  brokenIn,
  describeChoice,
  describeProblem,
  describeTrashed,
} from './rules/broken';
export { detectLinks } from './run/judge-links';
export type { Examined } from './rules/rule';
export { remarksOn } from './run/links-text';
export {
  countsOf,
  distinct,
  type LinksResult,
  type LinksSummary,
  type SceneLinks,
} from './run/result';
export { checkLinks, type LinksOptions, type LinksRequest, runLinks } from './run/run-links';
export { formatLinkedTrace, trace } from './run/trace';
export { Unfit } from './bytes/edit';
export { bareOf, type Format, isAbsolute, isOutside, slashed } from './format/format';
export { EVERYTHING, type Scope } from './graph/graph';
export { scenesIn } from './graph/scenes-in';
export { walk } from './graph/walk';
export { standingFor, standingOf } from './resolve/standing';
export { fittingIn } from './graph/likely-place';
export { isByAbsolutePath, tokensOf } from './resolve/resolver';
export { backwards, type Change } from './rewrite/changes';
export { doubtIn, following } from './rewrite/following';
export { type Moved, movedTarget } from './rewrite/moved-target';
export {
  type Aim,
  type Aiming,
  type Relinking,
  relinkingsIn,
  type Stray,
} from './rewrite/retarget';
export { isChanged, type SceneFile, tryChanges, writeChanged } from './rewrite/rewrite-scene';
export { unsettledIn } from './rewrite/unsettled';
export type { Trial } from './rewrite/trial';
export { formatNamed, isNotRead, isRead, kindOf } from './scene/kinds';
export { byPrefix } from './rewrite/by-prefix';
export { byFit, bySpelling, madeRelative, onlyFitOf } from './rewrite/mending';
export { linksAfter } from './rewrite/outcome';
export { Ownership } from './graph/ownership';
export { RememberingResolver } from './resolve/remembering';
export { setOf } from './rules/rule';
export { isNamedAfterScene, patternOf } from './resolve/patterns';
export { readScene } from './scene/read-scene';
export { realOf } from './resolve/home';
export { type Bytes, bytesIn, bytesOfFile, exactly, withRoom } from './bytes/bytes';
export { Flaw } from './bytes/flaw';
export { blendPreview } from './formats/blend/preview';

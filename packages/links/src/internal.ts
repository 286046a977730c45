// What the packages above may use. It is not published as an entry point.
export { type Subgraph, loadedBy, reachedFrom, readSubgraph, unreadIn } from './subgraph/subgraph';
export type { Scene } from './subgraph/scenes';
export { inputsIn } from './queries/newest-input';
export { Home } from './resolve/home';
export { distinct, isBroken, type Link, type Resolved, type State } from './resolve/resolved';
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
export { countsOf, type LinksResult, type LinksSummary, type SceneLinks } from './run/result';
export { checkLinks, type LinksOptions, type LinksRequest, runLinks } from './run/run-links';
export { trace } from './run/trace';
export { formatLinkedTrace } from './run/trace-text';
export { Unfit } from './bytes/edit';
export { bareOf, type Format, isAbsolute, isOutside, slashed } from './format/format';
export { EVERYTHING, type Scope } from './subgraph/subgraph';
export { standingFor, standingOf } from './resolve/standing';
export { isByAbsolutePath, tokensOf } from './resolve/resolver';
export { backwards, type Change } from './rewrite/changes';
export { doubtIn, following } from './rewrite/following';
export { type Moved, movedTarget } from './rewrite/moved-target';
export {
  type Aim,
  type Aiming,
  type Relinking,
  relinkingsIn,
  type LinkChange,
} from './rewrite/retarget';
export { isChanged, type SceneFile, tryChanges, writeChanged } from './rewrite/rewrite-scene';
export { unsettledIn } from './rewrite/unsettled';
export type { Trial } from './rewrite/trial';
export { formatNamed, isNotRead, isRead, kindOf } from './scene/kinds';
export { byPrefix } from './rewrite/by-prefix';
export { byFit, bySpelling, madeRelative, onlyFitOf } from './rewrite/mending';
export { linksAfter } from './rewrite/outcome';
export { Ownership } from './subgraph/ownership';
export { RememberingResolver } from './resolve/remembering';
export { setOf } from './rules/rule';
export { isNamedAfterScene, patternOf } from './resolve/patterns';
export { readScene } from './scene/read-scene';
export { realOf } from './resolve/home';
export { type Bytes, bytesIn, bytesOfFile, exactly, withRoom } from './bytes/bytes';
export { Flaw } from './bytes/flaw';
export { blendPreview } from './formats/blend/preview';
export { listedIn } from './graph/declared';
export { mentionsIn } from './search/scene-mentions';
export { readAsIfAt } from './search/scene-mentions';
export { type Found } from './format/format';
export { mentionersIn } from './graph/member';
export { isPath } from './search/search';
export { broughtBy } from './subgraph/companions';
export { folderOfScene } from './scene/kinds';
export { sceneOfFolder } from './scene/kinds';
export { isAutosave } from './resolve/standing';
export { type Unreadable } from './graph/searched';
export { Graph } from './graph/graph';
export { type Use } from './resolve/use';
export { isOwnHistory } from './search/search';
export { type UseOf } from './resolve/use';
export { symlinkTarget } from './graph/symlinks';
export { homeNow } from './graph/late-saves';
export { lateSavesIn } from './graph/late-saves';
export { type Member } from './graph/member';
export { Workspace } from './graph/workspace';
export { standsForNeighbour } from './graph/member';
export { PROJECT_MARKERS } from './scene/kinds';
export { isLost } from './resolve/resolved';
export { readMember } from './graph/member';
export { type Shared } from './graph/use-index';
export { isSceneFormat, mayMention } from './search/mentioners';
export { findAffected } from './queries/affected';
export { affectedMarkdown, formatAffected } from './queries/affected-text';
export { findEdges } from './queries/edges';
export { isFollowed } from './resolve/use';

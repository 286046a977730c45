export { Graph } from './graph/graph';
export { lateSavesIn, projectNow } from './graph/late-saves';
export { type Member, readMember } from './graph/member';
export { isSymlinkToSceneBeside } from './search/symlinked-scene';
export type { Unreadable } from './graph/search-member';
export { symlinkTarget } from './graph/symlinks';
export type { SharedUse } from './graph/use-index';
export { Workspace } from './graph/workspace';
export { findEdges } from './queries/edges';
export {
  describeFault,
  type FaultKind,
  faultOf,
  type FaultTexts,
  faultTexts,
  inputsOf,
  isSelfContained,
  type LinkFault,
  unreadFaultsIn,
} from './queries/faults';
export { type Loaded, readLinked, readLoaded } from './run/loaded';
export { findStale, type StaleContents } from './queries/stale';
export { basePathOf, isAutosave, originalPathOf } from './resolve/autosaves';
export { CachingResolver } from './resolve/caching-resolver';
export { fullPathOf } from './resolve/full-paths';
export { FRAME, isNamedAfterScene, partsOf, type PathPart } from './resolve/patterns';
export { ProjectFolder, projectFolderOf, realPathOf } from './resolve/project-folder';
export { distinct, isBroken, isLost, type ResolvedLink } from './resolve/resolved';
export { tokensOf } from './resolve/resolver';
export { isFollowed, type Use, type UseOf } from './resolve/use';
export { byPrefix } from './rewrite/by-prefix';
export { following } from './rewrite/following';
export { byFit, bySpelling, madeRelative, onlyFitOf } from './rewrite/mending';
export { movedTarget, type PathMapper, refilledAmong } from './rewrite/moved-target';
export { linksAfter } from './rewrite/outcome';
export {
  absentGuessesOf,
  type LinkChange,
  type LinkGoal,
  type LinkGoalFinder,
  type Relinking,
  relinkingsIn,
} from './rewrite/retarget';
export { equalsOriginalWithChanges, tryChanges, writeChanged } from './rewrite/rewrite-scene';
export { VerifiedEdits } from './rewrite/verified-edits';
export { unresolvableLinksIn } from './rewrite/unsettled';
export {
  brokenIn,
  type BrokenLink,
  describeChoice,
  describeNumbers,
  describePart,
  describeProblem,
  describeTrashed,
} from './rules/broken';
export type { LinkRuleContext } from './rules/rule';
export { absentPartsOf } from './run/absent-parts';
export { affectedMarkdown, formatAffected } from './run/affected-text';
export { findAffected } from './run/affected';
export { examineGraph } from './run/examine';
export { ignoredIn, isCloneInCi } from './run/ignored';
export { detectLinks } from './run/judge-links';
export { remarksOn } from './run/links-text';
export { countsOf, type LinksResult } from './run/result';
export { checkLinks, type LinksOptions, type LinksRequest, runLinks } from './run/run-links';
export { formatLinkedTrace } from './run/trace-text';
export { trace } from './run/trace';
export { withDetails } from './run/with-details';
export { Excerpts } from './scene/excerpts';
export { bytesOfFile, withScratchBuffer } from './scene/file-bytes';
export {
  type Reading,
  readRendering,
  readScene,
  type SceneFile,
  withOpenScene,
} from './scene/read-scene';
export { SceneIndex } from './scene/scene-index';
export { isSceneFormat, mayMention } from './search/mentioners';
export { readAsIfAt, type SceneRead } from './search/scene-mentions';
export { isOwnHistory, isPath } from './search/search';
export { implicitFilesOf } from './subgraph/companions';
export { contentWith } from './subgraph/details';
export { Ownership } from './subgraph/ownership';
export type { Scene } from './subgraph/scenes';
export {
  EVERYTHING,
  loadedBy,
  reachedFrom,
  readSubgraph,
  type Subgraph,
  unreadIn,
} from './subgraph/subgraph';
export { subspacesOf } from './subgraph/subspaces';
export { placeInTrash } from './subgraph/trashed';
export { isNamedBy } from './versions/loaded-file';
export {
  newestScenesIn,
  type OutdatedLink,
  outdatedIn,
  type VersionRequest,
} from './versions/outdated';
export { isPast, pinOn } from './versions/pins';
export { type FileVersion, labelOf, numbersOf } from './versions/version-finder';

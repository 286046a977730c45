export { type Content, sourceOf } from './contents';
export { Entry, flatten, holdsWork, pathsOf, sidecarsOf } from './entries';
export { findSubspace, requireRoute, requireSubspace, suggestSubspace } from './find-subspace';
export { everyEntry, type Model, routedContents } from './model';
export { type Omoospace, readOmoospace, readSources } from './omoospace';
export { fileEntries } from './read-entries';
export {
  cutOf,
  isOmitted,
  lengthOf,
  rangeOf,
  type ShotClip,
  shotOn,
  shotsIn,
  shotsOf,
} from './shots';
export {
  deepestOn,
  kindOf,
  sortedChildren,
  type Source,
  type Subspace,
  subspaceAt,
  subspacesIn,
} from './subspaces';
export { markOf, supersededAmong, type Version, versionLines } from './version-lines';

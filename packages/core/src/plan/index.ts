export { planBuildStep } from './build-step';
export { planContentTypes } from './content-type';
export { planCreator } from './creator';
export type { FileProcessors, TemplateView } from './file-processors';
export { formatNotes, groupNotes, warningNotes } from './notes-text';
export { nxIgnoreFiles, type NxWorkspaceInfo, planMissingNxIgnore } from './nx-ignore';
export { planPackage } from './package';
export { assertReadable, parentSubspace, subspaceFolderOf } from './parent';
export { escapedPattern, gitIgnoreFile, type PatternFile, planPatterns } from './pattern-files';
export {
  type Action,
  type ApplyChanges,
  assertNoConflict,
  changesFrom,
  create,
  type FileChange,
  filesOf,
  type FileWrite,
  type Plan,
  type PlannedChange,
  writesOf,
} from './plan';
export { planProcesses } from './process';
export { erasedByLibrary, planIgnoringDotNames } from './python-library';
export { recordShots, withFacts } from './record-shots';
export { type ShotNode, ShotTree } from './shot-tree';
export { planSoftware } from './software';
export { updateProfile } from './subspace-profile';
export {
  assertNoTwin,
  type NewSubspace,
  newSubspaces,
  planSubspaces,
  type SubspaceRequest,
  subspacesByFold,
} from './subspace';
export { defaultOutputFolder } from './usual-output';
export { planWork } from './work';
export { assertGoodPlace, planWorkspace, profileText } from './workspace';

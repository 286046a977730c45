export { additionOf, Preparations } from './additions';
export { applyChanges, recordChanges } from './apply-changes';
export {
  applySteps,
  assertNotCutOff,
  assertNoUnfinishedChange,
  type Part,
  waitForRunningChange,
} from './apply-steps';
export { succeeds } from './copy-file';
export { cleanUpCutOffStep } from './cut-off-step';
export { Draft, type Move } from './draft';
export { beginPart, jointOf, lastChangeOf } from './joint';
export { Journal } from './journal';
export { assertUnlocked, withLock, withLocks } from './lock';
export { dropOriginals, originalOf, ORIGINALS, relinkSteps } from './originals';
export { PurgedPaths } from './purged-paths';
export { planRecovery, type RecoveryPlan, type UnrestoredPath } from './recovery';
export { movedFiles, type Relocation, relocationsOf } from './relocations';
export { isAsPlanned, isAsRewritten, makeOriginal, type PlannedScene } from './replace-scene';
export { describeKept, type JournalRun, runJournals } from './run-journals';
export { changesOf } from './step-changes';
export { describeMoves, describeSteps } from './step-text';
export {
  isAddition,
  isRelink,
  pathsOfStep,
  type Relink,
  reversed,
  type Step,
  stepsOf,
} from './steps';
export {
  assertNoLink,
  isTrashing,
  newBin,
  prepareTrash,
  PURGING,
  tidyTrash,
  timeOfBin,
} from './trash';
export type { PlannedScenes } from './write-ahead';

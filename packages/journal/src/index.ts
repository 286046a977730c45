export { Preparations } from './additions';
export { applyChanges, recordChanges } from './apply-changes';
export { assertAtRest, assertNotCutOff, carryOut, waitForRest } from './carry-out';
export { clearUp } from './clear-up';
export { Draft, type Move } from './draft';
export { Gone } from './gone';
export { beginPart, jointOf, lastChangeOf } from './joint';
export { Journal } from './journal';
export { assertUnlocked, withLock, withLocks } from './lock';
export { dropOriginals, originalOf, ORIGINALS, relinkSteps } from './originals';
export { type Left, planRecovery, type RecoveryPlan } from './recovery';
export { movedFiles, type Relocation, relocationsOf } from './relocations';
export { type Foreseen, isAsPlanned, isAsRewritten, makeOriginal } from './replace-scene';
export { describeKept, type JournalRun, runJournals } from './run-journals';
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
export { succeeds } from './copy-file';
export type { Planned } from './write-ahead';

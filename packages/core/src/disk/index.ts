export { copyAccess, narrowedBy } from './access';
export { mayHaveAcl } from './acl';
export { newBackupFolder } from './backup-folder';
export {
  discard,
  openPatiently,
  renamePatiently,
  retryWhileBusy,
  SCAN_MS,
  WITHOUT_WAITING,
} from './busy';
export {
  CHUNK_BYTES,
  type Chunks,
  chunksAhead,
  chunksAt,
  chunksOf,
  digestOf,
  wholeIfSmall,
} from './bytes';
export { CACHE_FOLDER, makeCacheFolder } from './cache-folder';
export {
  assertFinished,
  AT_REST,
  BUILDING,
  explainUnfinished,
  isAtRest,
  journalBase,
  type JournalGroup,
  JOURNALS,
  lastJournalOf,
  locksOf,
  mainOf,
  marksIn,
  OWN_FOLDER,
  readChangeState,
  TRASH,
  unfinishedSince,
} from './change-state';
export { allowManyDiskCalls, runDiskCalls } from './disk-calls';
export { cachingDisk, type Disk, type Listing, namesIn, realDisk, tryList } from './disk';
export { flushFile, flushFolder } from './flush';
export { openFolder } from './folder-source';
export { matcherOf, writtenPattern } from './git-attributes';
export { changedInGit, type GitChanges } from './git-files';
export { findUp, GitIgnore, repositoryOf } from './git-ignore';
export { type GitIndex, readGitIndex } from './git-index';
export { type FilterLine, GitLfs } from './git-lfs';
export { type GitSettings, readGitSettings } from './git-settings';
export { type Interruption, UNINTERRUPTED, withInterruption } from './interruption';
export { type Lock, lockPathIn, locksIn, removeLock, writeLock } from './locks';
export { copyAcross, copyTree, firstUnequal, move, removeCopiedKeepRest, tryRename } from './move';
export { endRefresh, nxDataFolder, refreshDaemon } from './nx-daemon';
export { overlay } from './overlay';
export { makeFolder, makeFolders, makeIgnoredFolder, needNoAcl, shareFolder } from './own-folder';
export { bytesOf, type PackageSource, type SourceEntry } from './package-source';
export { findProgram, variableFor } from './programs';
export { realPathOf } from './real-path';
export {
  type BriefStats,
  briefStatsOf,
  isRecent,
  isSameStamp,
  isSettled,
  type Stamp,
  stampOf,
  stampText,
} from './stamp';
export {
  bytesIn,
  changedSince,
  keepBeside,
  putBack,
  removeStamped,
  type Stamps,
  stampsOf,
} from './stamps';
export { isTaken, recover, renameToFree, swapIn } from './swap';
export {
  abandonedIn,
  purposeOf,
  shortened,
  temporariesIn,
  temporaryBeside,
  thisProcess,
} from './temporary';
export { walk } from './walk';
export { readIfExists, unchangedGuard, writeWhole } from './write-whole';

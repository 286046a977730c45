export {
  type CommandStyle,
  isPlainWord,
  projectArgument,
  projectOption,
  suggestCommand,
  withCommandStyle,
} from './advice';
export { type Ask, askAt, unanswered } from './ask';
export {
  assertEncodingExists,
  decodeText,
  detectEncoding,
  encodeText,
  hasBom,
  reportingGuesses,
} from './encoding';
export {
  cannot,
  causeOf,
  ignoringFsErrors,
  ignoringUserErrors,
  InUseError,
  isInUse,
  OmoospaceError,
  remedyFor,
  systemCode,
} from './error';
export { globTest } from './globs';
export { cached, groupBy } from './grouping';
export { isHttpUrl, openDispatcher, shownUrl, splitLogin } from './http';
export { hashInPointer, hasPointerSize, isLfsPointer, MAX_POINTER_BYTES } from './lfs-pointer';
export { iconv, picomatch, pluralize, semver, yaml } from './libraries';
export { limit } from './limits';
export {
  baseName,
  childPath,
  compareText,
  confinedPath,
  fold,
  isWithin,
  lowerBound,
  parentPath,
  pathFrom,
  pathWithin,
  plainPath,
  segmentsOf,
} from './paths';
export {
  clearProgress,
  counted,
  counterFor,
  showStep,
  withoutProgress,
  withProgress,
  withStatusLine,
} from './progress-line';
export { type ProgressOptions, type Tally, tallyFor, totalSize } from './progress';
export { nearest, suggestChoice } from './spelling';
export {
  capitalised,
  compareNaturally,
  count,
  formatBytes,
  formatNumber,
  isFormula,
  type Paint,
  painter,
  printable,
  toJson,
  wantsColour,
  withoutLogins,
} from './text';
export { abridged, asWarnings, describeRest, LONG_LIST, type TextStyle } from './text-style';
export { VERSION } from './version';
export { createPool, stopPool, type WorkerPool } from './worker-pool';

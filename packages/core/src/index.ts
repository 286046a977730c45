// `omoospace/core`. Every name here is a promise to users, so there are few.
export {
  checkOmoospace,
  exportOmoospace,
  fingerprint,
  OmoospaceError,
  readSubspaceTree,
  routeOf,
  verifyPackages,
} from './internal';
export type { CheckOptions, CheckResult, Summary } from './check/check';
export type { Finding, Fix, Severity } from './check/rule';
export type { ErrorCode } from './error';
export type { SubspaceNode } from './model/tree';
export type { ExportedPackage } from './package/export';
export type { ExportOptions } from './package/export-plan';
export type { VerifiedPackage, VerifyOptions } from './package/verify';

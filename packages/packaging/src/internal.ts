// What the adapters may use. It is not published as an entry point.
export { diffPackages } from './diff/diff';
export { formatDiff } from './diff/diff-text';
export { type ExportedPackage, exportOmoospace } from './export/export';
export type { ExportOptions } from './export/export-plan';
export { formatExport, formatExportFailure } from './export/export-text';
export { planImport, planSiblingImport } from './import/import-plan';
export { planLink } from './import/link';
export { type VerifiedPackage, type VerifyOptions, verifyPackages } from './verify/verify';
export { formatVerify } from './verify/verify-text';
export { openZip } from './zip/zip-source';

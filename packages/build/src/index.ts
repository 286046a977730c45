export { build, type BuildRequest } from './build';
export { printBuild } from './print-build';
export { carryReceipts, carryReceiptsBack } from './records/carry';
export { Receipts } from './records/receipts';
export { readRows, writeRows } from './records/cache-file';
export type { BuildResult } from './status/result';
export { buildKeyOf, type KeyRequest, UNREPEATED } from './status/cache-key';
export { originsIn } from './status/origins';

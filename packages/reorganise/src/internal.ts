// What the adapters may use. It is not published as an entry point.
export { planUndo } from './undo/undo';
export { planAdopt } from './plan/adopt';
export { planClean } from './clean/clean';
export type { CleanRequest } from './clean/request';
export { planCollect } from './plan/collect';
export { planConvert } from './plan/convert';
export { planFix } from './plan/fix';
export { planRelink } from './plan/relink';
export { offeringRelink } from './plan/reorganisation';
export { planRename } from './plan/rename';
export { planVersionUp, type VersionUpRequest } from './version/version-up';

export type { VisitKind } from './context';
export { WORKSPACE_PATH } from './lokus-methods';
export { PATH_FUNCTIONS } from './node-modules';
export {
  assertGranted,
  isGranted,
  MCP_TYPES,
  PermissionDeniedError,
  PERMISSIONS,
  WINDOW_PERMISSIONS,
} from './permissions';
export type { FileStat } from './types';

// What the plugin host may use. It is not published as an entry point.
export type { BatchedRule, VisitKind } from './context';
export { WORKSPACE_PATH } from './lokus-methods';
export { PATH_FUNCTIONS } from './node-modules';
export * from './permissions';
export type * from './types';

// What the plugin host may use. It is not published as an entry point.
export type { BatchedRule, VisitKind } from './context';
export * from './permissions';
export type * from './types';

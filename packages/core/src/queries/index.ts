export { type Dated, dated, type Input, type Inputs, staleTest } from './ages';
export { type Edge, EDGES_FILE, edgesText, readEdges } from './edges-file';
export { hiddenFilesKey, hiddenFilesOf } from './hidden-files';
export { readLatest } from './latest';
export { assertVersionable, namesBeside, nextVersionOf } from './next-version';
export { importsOf, linkedOmoospacesIn, omoospacesIn } from './omoospaces';
export { formatProfile } from './profile-text';
export { routeOf, Router } from './route-of-path';
export { type Siblings, siblingsOf } from './siblings';
export { formatTrace } from './trace-text';
export { locateTraced, notFound, type Trace, traceIn } from './trace';
export { TREE_FORMATS } from './tree-formats';
export { formatTree, type TreeOptions } from './tree-text';
export {
  contentsBySubspace,
  describeTree,
  isVoid,
  readSubspaceTree,
  type SubspaceNode,
} from './tree';

// `omoospace`: the Nx plugin, and its generators for use in other generators.
export {
  contentTypeGenerator,
  type ContentTypeOptions,
} from './generators/content-type/content-type';
export { creatorGenerator, type CreatorOptions } from './generators/creator/creator';
export { importGenerator, type ImportOptions } from './generators/import/import';
export { initGenerator } from './generators/init/init';
export { linkGenerator, type LinkOptions } from './generators/link/link';
export { packageGenerator, type PackageOptions } from './generators/package/package';
export { processGenerator, type ProcessOptions } from './generators/process/process';
export { softwareGenerator, type SoftwareOptions } from './generators/software/software';
export { subspaceGenerator, type SubspaceOptions } from './generators/subspace/subspace';
export { workGenerator, type WorkOptions } from './generators/work/work';
export { workspaceGenerator, type WorkspaceOptions } from './generators/workspace/workspace';
export { createDependencies } from './inference/create-dependencies';
export { createNodes } from './inference/create-nodes';
export { preTasksExecution } from './inference/uncached-run';
export type { OmoospacePluginOptions } from './inference/targets';

// `omoospace`: the Nx plugin, and its generators for use in other generators.
export {
  contentTypeGenerator,
  type ContentTypeOptions,
} from './generators/content-type/content-type';
export { initGenerator } from './generators/init/init';
export { packageGenerator, type PackageOptions } from './generators/package/package';
export { processGenerator, type ProcessOptions } from './generators/process/process';
export { subspaceGenerator, type SubspaceOptions } from './generators/subspace/subspace';
export { workspaceGenerator, type WorkspaceOptions } from './generators/workspace/workspace';
export { createNodes } from './inference/create-nodes';
export type { OmoospacePluginOptions } from './inference/targets';

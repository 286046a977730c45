// `omoospace`: the Nx plugin, and its generators for use in other generators.
export type {
  AdoptOptions,
  CleanOptions,
  ContentTypeOptions,
  ConvertOptions,
  CreatorOptions,
  FixOptions,
  ImportOptions,
  LinkOptions,
  PackageOptions,
  ProcessOptions,
  RelinkOptions,
  RenameOptions,
  ShotsOptions,
  SoftwareOptions,
  SubspaceOptions,
  TemplateFromOptions,
  TemplateOptions,
  UndoOptions,
  VersionUpOptions,
  WorkOptions,
  WorkspaceOptions,
} from '@omoospace/generators';
export * from './generators/on-omoospace/functions';
export { initGenerator } from './generators/init/init';
export { addPluginGenerator, type AddPluginOptions } from './generators/add-plugin/add-plugin';
export { pluginGenerator, type PluginOptions } from './generators/plugin/plugin';
export { createDependencies } from './inference/create-dependencies';
export { createNodes } from './inference/create-nodes';
export { postTasksExecution, preTasksExecution } from './inference/run-hooks';
export { createMetadata } from './inference/stale-targets';
export type { OmoospacePluginOptions } from './inference/targets';

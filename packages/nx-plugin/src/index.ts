// `omoospace`: the Nx plugin, and its generators for use in other generators.
export * from './generators/on-omoospace/functions';
export { initGenerator } from './generators/init/init';
export { addPluginGenerator } from './generators/add-plugin/add-plugin';
export { pluginGenerator } from './generators/plugin/plugin';
export { createDependencies } from './inference/create-dependencies';
export { createNodes } from './inference/create-nodes';
export { postTasksExecution, preTasksExecution } from './inference/run-hooks';
export { createMetadata } from './inference/stale-targets';

export { adopt } from './adopt/adopt';
export { buildStep } from './build-step/build-step';
export { GENERATORS } from './catalogue';
export { clean } from './clean/clean';
export { contentType } from './content-type/content-type';
export { convert } from './convert/convert';
export { creator } from './creator/creator';
export { fix } from './fix/fix';
export { importPackage } from './import/import';
export { link } from './link/link';
export { repeatsOf } from './options/lists';
export { declarePackage } from './package/package';
export { processes } from './process/process';
export { receive } from './receive/receive';
export { relink } from './relink/relink';
export { rename } from './rename/rename';
export {
  findOnlyProject,
  findProject,
  findProjects,
  type ProjectOptions,
} from './setting/choose-project';
export type { Generator } from './setting/generator';
export { edgesToRecord, SYNC_GENERATOR } from './setting/nx-graph';
export { applyChanges, journal } from './setting/packages';
export { loadPlugins, pluginHost } from './setting/plugin-host';
export { promptsAt } from './setting/prompts';
export {
  commandOf,
  nameOf,
  positionalsOf,
  type Property,
  type Schema,
  shownOf,
  withoutNx,
} from './setting/schema';
export type { Place, Setting, Workspace } from './setting/setting';
export { absolutePath } from './setting/typed-path';
export { shots } from './shots/shots';
export { software } from './software/software';
export { subspace } from './subspace/subspace';
export { templateFrom } from './template-from/template-from';
export { template } from './template/template';
export { undo } from './undo/undo';
export { update } from './update/update';
export { versionUp } from './version-up/version-up';
export { work } from './work/work';
export { workspace } from './workspace/workspace';

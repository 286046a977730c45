export { adopt, type AdoptOptions } from './adopt/adopt';
export { GENERATORS } from './catalogue';
export { clean, type CleanOptions } from './clean/clean';
export { contentType, type ContentTypeOptions } from './content-type/content-type';
export { convert, type ConvertOptions } from './convert/convert';
export { creator, type CreatorOptions } from './creator/creator';
export { fix, type FixOptions } from './fix/fix';
export { type ImportOptions, importPackage } from './import/import';
export { link, type LinkOptions } from './link/link';
export { repeatsOf } from './options/lists';
export { declarePackage, type PackageOptions } from './package/package';
export { processes, type ProcessOptions } from './process/process';
export { relink, type RelinkOptions } from './relink/relink';
export { rename, type RenameOptions } from './rename/rename';
export type { ProjectOptions } from './setting/choose-project';
export type { Generator } from './setting/generator';
export { edgesToRecord, SYNC_GENERATOR } from './setting/nx-graph';
export { applyChanges, journal, links } from './setting/packages';
export { loadPlugins, pluginHost } from './setting/plugin-host';
export { PROFILE_GLOB, type Project, projectsOf } from './setting/projects';
export { promptsAt } from './setting/prompts';
export {
  commandOf,
  nameOf,
  positionalsOf,
  type Property,
  type Schema,
  shownOf,
} from './setting/schema';
export type { Setting, Workspace } from './setting/setting';
export { absolutePath } from './setting/typed-path';
export { shots, type ShotsOptions } from './shots/shots';
export { software, type SoftwareOptions } from './software/software';
export { subspace, type SubspaceOptions } from './subspace/subspace';
export { templateFrom, type TemplateFromOptions } from './template-from/template-from';
export { template, type TemplateOptions } from './template/template';
export { undo, type UndoOptions } from './undo/undo';
export { versionUp, type VersionUpOptions } from './version-up/version-up';
export { work, type WorkOptions } from './work/work';
export { workspace, type WorkspaceOptions } from './workspace/workspace';

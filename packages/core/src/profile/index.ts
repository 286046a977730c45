export {
  type BuildStep,
  followStepPath,
  STEP_TOKEN,
  type StepToken,
  usesToken,
  writesToDist,
} from './build-steps';
export { convertProfile } from './convert-profile';
export { CUT_PATH, type CutClip, readCut, writeCut } from './cut-file';
export { assertSound, editYaml, mapIn, replaceTexts, setValue, writeYaml } from './edit';
export { Field } from './field';
export { folderOfId, IDS_PATH, readFolderIds, writeFolderIds } from './folder-ids';
export { LEAN_KEYS } from './keys';
export type { Listed } from './listed';
export { mayMention } from './may-mention';
export { readOwnJson } from './own-json';
export { parseYaml, YamlLimitError } from './parse-yaml';
export type { Creator, PackageDeclaration, Profile, ShotFacts } from './profile';
export { type Manifest, readManifest } from './read-manifest';
export { assertDeliveryName, whyNotPackageName, whyNotVersion } from './read-packages';
export { readProfile } from './read-profile';
export { readSubspaceProfile } from './read-subspace';
export { respellItems } from './respell-items';
export { tooLarge, tryReadFile, tryReadFiles } from './saved-file';
export { readSettings, type Settings } from './settings';
export { type Location, YamlFile } from './yaml-file';

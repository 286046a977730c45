export { companionsAmong, nameFollowing, PROXY_FOLDER } from './companions';
export { isKnownType, typeKey } from './content-types';
export { deliveryName, whyNotDeliveredPath } from './delivery-name';
export type { Unit } from './detect-unit';
export { endingsAmong } from './endings';
export { readFileName, splitExtension } from './file-name';
export {
  AUDIO_FORMATS,
  CACHE_FORMATS,
  CAMERA_STILL_FORMATS,
  COMPRESSED_FORMATS,
  DUAL_FORMATS,
  formatOf,
  GEOMETRY_FORMATS,
  IMAGE_FORMATS,
  INTERCHANGE_FORMATS,
  isArtFormat,
  isOwnFormat,
  MODEL_PART_FORMATS,
  OTHER_AUDIO_FORMATS,
  OTHER_VIDEO_FORMATS,
  SCENE_FORMATS,
  VIDEO_FORMATS,
} from './formats';
export {
  framesOutside,
  frameSpanOf,
  gapsIn,
  isUdimSet,
  namesMap,
  RENDER_FOLDER,
  TEXTURE_FOLDER,
} from './frames';
export {
  isSkippedFolder,
  isSystemFolder,
  leftover,
  mayEndAutosave,
  nameInCloud,
  withoutLitter,
} from './leftovers';
export { comparePackageVersions, nextPackageVersion } from './package-version';
export { whyNotPortable } from './portability';
export {
  CHECKSUMS_NAME,
  isHiddenFromNx,
  isManifestName,
  isMarkerName,
  isProfileName,
  languageOf,
  MANIFEST_NAME,
  MARKER_NAME,
  preferredName,
  PROFILE_NAME,
  subrouteOf,
} from './profile-names';
export { withParts, withStem } from './respell';
export {
  extendRoute,
  formatRoute,
  isSameRoute,
  isSubspaceFolder,
  type Route,
  startsWith,
  VOID,
  withoutVoid,
} from './route';
export { assertSafeEntries, badPackage, findTwins, PackageError } from './safe-entries';
export { firstDigits, type Sequence, sequencePattern } from './sequence';
export { groupSequences } from './sequences';
export {
  joinSteps,
  levelOf,
  numbered,
  shotPartsOf,
  type Step,
  stepKey,
  stepsOf,
} from './shot-names';
export { partsOf } from './style';
export { TRANSFORM_NAMES, transformNamed } from './transforms';
export { typedParts, usableName } from './typed-name';
export { rowFor } from './unit-rows';
export {
  compareVersions,
  isVersionLock,
  mayHaveVersion,
  nextVersionName,
  readVersionMark,
  versionBehind,
  type VersionMark,
  versionLockName,
  withVersionOf,
} from './version-mark';
export { lineOf, olderAmong, versionedPartOf, versionNumbersOf } from './versions';
export { isMeaningful, wordsOf } from './words';

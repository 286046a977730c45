export { type Bytes, bytesFrom, bytesIn, NOTHING, readExactly } from './bytes/bytes';
export { type Edit, RelinkError } from './bytes/edit';
export type { Excerpt } from './bytes/excerpt';
export { type FlawKind, flawOf, isDeclined, isDiskError, SceneReadError } from './bytes/flaw';
export {
  bareOf,
  type Format,
  isAbsolute,
  isOutside,
  type Parts,
  type Rendering,
  type RenderOutput,
  type Role,
  slashed,
  type StoredLink,
  type Timing,
  type TokenKind,
  type Tokens,
} from './format/format';
export { joined, type Numbers, numbersIn, type Run, runsOf } from './format/numbers';
export { FRAME_RANGE, SEQUENCES } from './format/tokens';
export { describeDatablock } from './readers/blend/datablocks';
export { type Curve, KEYFRAME } from './readers/blend/digest/animation';
export type {
  DatablockDigest,
  DatablockName,
  DatablockUse,
  FileUse,
  DatablockRole,
} from './readers/blend/digest/datablock';
export { type BlendDigest, digestOfBlend } from './readers/blend/digest/digest';
export { type Caveat, SHUTTER_PATH } from './readers/blend/digest/timing';
export { blendPreview } from './readers/blend/preview';
export { FORMATS } from './readers/index';
export { backwards, basesOf, type Change, keyOf, whyReadOnly } from './rewrite/changes';
export { unfitCharacterIn } from './rewrite/characters';
export { equalsEdited } from './rewrite/equals-edited';
export { repack } from './rewrite/repack';
export { checksumOfSpans, type Trial, trialOf } from './rewrite/trial';
export {
  contentOf,
  type Detail,
  emptyContent,
  flawedContent,
  hasTiming,
  type RawContent,
  type SceneContent,
  withParsedLinks,
} from './scene/content';
export {
  extensionOf,
  folderOfScene,
  formatNamed,
  formatsOf,
  isGeneric,
  isNotRead,
  isRead,
  isSceneFile,
  kindOf,
  mayBeRead,
  PROJECT_MARKERS,
  sceneOfFolder,
} from './scene/kinds';
export { eachLinkOf, type OpenScene, openScene } from './scene/open-scene';
export {
  CODE_PAGES,
  decodedAs,
  DOUBLE_BYTE_PAGES,
  isUndecoded,
  mayBeMisread,
  withWildcards,
} from './syntax/code-pages';

// What a path's names say about whose file it is. All names come back in lower case, without separators.
import { baseName, fold, parentPath, segmentsOf } from '@omoospace/core/base';
import { namesMap, TEXTURE_FOLDER } from '@omoospace/core/names';

/** Folders that say what kind of file they hold, and not whose it is. */
const KIND_FOLDER =
  /^(\d+[-_])?(contents?|source(file)?s?|src|externaldata|stageddata|references?|assets?|images?|img|pictures?|materials?|models?|geo|scenes?|shots?|renders?|plates?|footage|videos?|audios?|sounds?|media|caches?|dynamics|data|downloads?|fonts?|exports?|library|lib|work|publish|final|old|new|te?mp|misc|exr|png|jpe?g|tiff?)$/;
/** Folders of older or smaller copies, which keep the names of their originals. */
const COPY_FOLDER =
  /^(old|archived?|bak|v\d+|prox(y|ies)(media)?|previews?|thumb(nail)?s|lo(w)?res|\d+[kp])$/;
/** Words that programs and people give to the files of any asset or shot. */
const COMMON_WORD =
  /^(base|map|tex|texture|image|img|picture|frame|default|untitled|file|data|buffer|scene|main|model|mesh|geo|geometry|material|mat|mtl|look|rig|anim|animation|layout|camera|cam|light|lighting|payload|proxy|lod|high|low|cache|sim|render|beauty|rgba?|alpha|depth|matte|shadow|comp|plate|bg|fg|output|out|final|preview|thumbnail|clip|take|video|audio|sound|mix|standard|surface|lambert|ambient|specular|smoothness|metal|ness|dsc|mvi|udim|uvtile|\p{L}|贴图|材质|模型)$/u;
const WORD = /\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+/gu;

const lettersOf = (name: string) => fold(name).replace(/[\s_.-]/g, '');
const stemOf = (path: string) => baseName(path).replace(/\.[^.]*$/, '');
const foldersOf = (path: string) =>
  segmentsOf(parentPath(path)).filter((name) => !/^\.\.?$/.test(name));

/** The folders of a path that are named after something, such as an asset or a shot. */
export const subjectFoldersOf = (path: string) =>
  foldersOf(path)
    .filter((name) => !KIND_FOLDER.test(fold(name)) && !TEXTURE_FOLDER.test(name))
    .map(lettersOf);

export const copyFoldersOf = (path: string) =>
  foldersOf(path)
    .map(lettersOf)
    .filter((name) => COPY_FOLDER.test(name));

/** All that a path is named after: each such folder, each part of its own name, and that name whole. */
export const subjectsOf = (path: string) => [
  ...subjectFoldersOf(path),
  ...[stemOf(path), ...stemOf(path).split(/[\s_.-]/)].map(lettersOf),
];

/** The words that tell a file from those of other assets. `BaseColor_2k.png` has none. */
export const ownWordsOf = (path: string) =>
  (stemOf(path).match(WORD) ?? [])
    .filter((word) => !namesMap(word) && !COMMON_WORD.test(fold(word)))
    .map(fold);

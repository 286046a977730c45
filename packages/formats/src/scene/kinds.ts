import { posix } from 'node:path';
import { childPath, groupBy, parentPath } from '@omoospace/core/base';
import { DUAL_FORMATS, leftover, mayEndAutosave, SCENE_FORMATS } from '@omoospace/core/names';
import type { Format } from '../format/format';
import { FORMATS } from '../readers/index';

const BY_EXTENSION = groupBy(
  FORMATS.flatMap((format) => format.extensions.map((extension) => ({ extension, format }))),
  ({ extension }) => extension,
);

/** These name other files too, but we do not read them. */
const NOT_READ = new Set([
  ...SCENE_FORMATS,
  ...DUAL_FORMATS,
  ...'ntp tscn hrox indd fla spm mra 3ds vrscene ass ifd gizmo'.split(' '),
]);

export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') ? path.slice(dot + 1).toLowerCase() : '';
}

/** The extension of a scene, or of the scene that it is an autosave of: `blend` for `Shot.blend1`. */
export function kindOf(path: string): string {
  const extension = extensionOf(path);
  const mayBeAutosave = mayEndAutosave(extension) && !isRead(extension);
  if (!mayBeAutosave || !leftover.autosaveEndings.test(path)) return extension;
  return extensionOf(path.replace(leftover.autosaveEndings, ''));
}

/** Only a few of the files with such an extension are scenes. */
export const isGeneric = (extension: string) => extension === 'xml';

export const isRead = (extension: string) => BY_EXTENSION.has(extension) && !isGeneric(extension);

/** Whether a file is opened to look for links. */
export const mayBeRead = (extension: string) => BY_EXTENSION.has(extension);

export const isNotRead = (extension: string) => NOT_READ.has(extension) && !isRead(extension);

/** Whether a file may load others, whether or not we can read it. */
export const isSceneFile = (path: string) => mayBeRead(kindOf(path)) || isNotRead(kindOf(path));

export function formatsOf(extension: string): Format[] {
  return BY_EXTENSION.get(extension)?.map(({ format }) => format) ?? [];
}

const BY_NAME = new Map(FORMATS.map((format) => [format.name, format]));

/** Formats of one name have the same tokens. */
export const formatNamed = (name: string) => BY_NAME.get(name);

/** The folder that a scene's program finds by the scene's name. It need not be there. */
export function folderOfScene(path: string): string | undefined {
  const prefix = formatsOf(extensionOf(path))[0]?.folderPrefix;
  return prefix && childPath(parentPath(path), prefix + posix.parse(path).name);
}

/** The name of the scene that a folder of this name belongs to, if it is such a folder. */
export function sceneOfFolder(name: string): string | undefined {
  const format = FORMATS.find(
    ({ folderPrefix }) => folderPrefix && name.toLowerCase().startsWith(folderPrefix),
  );
  const stem = format && name.slice(format.folderPrefix?.length);
  return stem ? `${stem}.${format.extensions[0]}` : undefined;
}

export const PROJECT_MARKERS = FORMATS.flatMap(({ projectMarker }) => projectMarker ?? []);

// Where the classic layout keeps each kind of file.
import type { Entry } from '@omoospace/core/model';
import {
  AUDIO_FORMATS,
  CACHE_FORMATS,
  CAMERA_STILL_FORMATS,
  DUAL_FORMATS,
  formatOf,
  GEOMETRY_FORMATS,
  IMAGE_FORMATS,
  isKnownType,
  OTHER_AUDIO_FORMATS,
  OTHER_VIDEO_FORMATS,
  SCENE_FORMATS,
  TEXTURE_FOLDER,
  typeKey,
  VIDEO_FORMATS,
} from '@omoospace/core/names';

export const SOURCES = 'SourceFiles';
export const MODELS = 'Contents/Models';
export const IMAGES = 'Contents/Images';
export const MATERIALS = 'Contents/Materials';

const among = (list: string) => new Set(list.split(' '));

/** A file goes to the first folder that lists its format. */
const DESTINATIONS: [string, ReadonlySet<string>][] = [
  ['Contents/HDAs', among('hda')],
  [SOURCES, SCENE_FORMATS],
  [SOURCES, DUAL_FORMATS],
  [SOURCES, among('kdenlive mlt otio fcpxml comp hrox 3dm skp xcf')],
  [MODELS, new Set([...GEOMETRY_FORMATS, ...among('usd usda usdc')])],
  ['Contents/Dynamics', CACHE_FORMATS],
  [IMAGES, new Set([...IMAGE_FORMATS, ...CAMERA_STILL_FORMATS])],
  ['Contents/Videos', new Set([...VIDEO_FORMATS, ...OTHER_VIDEO_FORMATS])],
  ['Contents/Audios', new Set([...AUDIO_FORMATS, ...OTHER_AUDIO_FORMATS])],
  ['Contents/Fonts', among('ttf otf')],
  [MATERIALS, among('sbsar mtlx')],
  ['References', among('pdf pur fig')],
];

/** Sources that embed their images, and seldom load other files. */
const PAINTING_FORMATS = among('psd psb ai kra clip xcf');

export const formatOfEntry = ({ extension }: Entry) => formatOf(extension);
/** Cameras write these extensions in capitals, so lower case means source code. */
const isCode = ({ name }: Entry) => /\D\.(mts|mod)$/.test(name);

export const destinationOf = (entry: Entry) =>
  isCode(entry) ? undefined : DESTINATIONS.find(([, each]) => each.has(formatOfEntry(entry)))?.[0];
export const isModel = (entry: Entry) => destinationOf(entry) === MODELS;
export const isSource = (entry: Entry) => destinationOf(entry) === SOURCES;
export const isScene = (entry: Entry) =>
  isSource(entry) && !PAINTING_FORMATS.has(formatOfEntry(entry));

/** Maya resolves a project's paths from the folder of `workspace.mel`. */
export const isMayaWorkspace = ({ name }: Pick<Entry, 'name'>) =>
  name.toLowerCase() === 'workspace.mel';

/** Whether a folder's name only describes a kind of file, which makes it redundant in the new layout. */
export function isGeneric(name = ''): boolean {
  const words = /^(asset|footage|geo|img|media|mesh|out|output|project|source|src|work)$/;
  return (isKnownType(name) || words.test(typeKey(name))) && !TEXTURE_FOLDER.test(name);
}

/** The destination for files that stay together. Undefined if none of them loads others. */
export function destinationOfAll(entries: readonly Entry[]): string | undefined {
  if (entries.some((entry) => isScene(entry) || isMayaWorkspace(entry))) return SOURCES;
  const kinds = new Set(entries.map(destinationOf));
  return [MODELS, MATERIALS].find((place) => kinds.has(place));
}

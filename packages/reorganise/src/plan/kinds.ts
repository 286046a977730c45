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

/** The first that has a file's format is its place. */
const PLACES: [string, ReadonlySet<string>][] = [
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

/** Sources that hold their pictures, and seldom load the files around them. */
const PAINTINGS = among('psd psb ai kra clip xcf');

export const formatOfEntry = ({ extension }: Entry) => formatOf(extension);
/** A camera writes these endings in capitals. */
const isCode = ({ name }: Entry) => /\D\.(mts|mod)$/.test(name);

export const kindOf = (entry: Entry) =>
  isCode(entry) ? undefined : PLACES.find(([, each]) => each.has(formatOfEntry(entry)))?.[0];
export const isModel = (entry: Entry) => kindOf(entry) === MODELS;
export const isSource = (entry: Entry) => kindOf(entry) === SOURCES;
export const isScene = (entry: Entry) => isSource(entry) && !PAINTINGS.has(formatOfEntry(entry));

/** Maya finds a project's files from the folder of this one. */
export const isMayaWorkspace = ({ name }: Pick<Entry, 'name'>) =>
  name.toLowerCase() === 'workspace.mel';

/** Whether a folder's name only says what kind of file it holds, which the new place says too. */
export function isGeneric(name = ''): boolean {
  const words = /^(asset|footage|geo|img|media|mesh|out|output|project|source|src|work)$/;
  return (isKnownType(name) || words.test(typeKey(name))) && !TEXTURE_FOLDER.test(name);
}

/** Where files go that stay together. Undefined if none of them loads others. */
export function placeOfAll(entries: readonly Entry[]): string | undefined {
  if (entries.some((entry) => isScene(entry) || isMayaWorkspace(entry))) return SOURCES;
  const kinds = new Set(entries.map(kindOf));
  return [MODELS, MATERIALS].find((place) => kinds.has(place));
}

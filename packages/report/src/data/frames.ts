import { type Entry, flatten, holdsWork, pathsOf, supersededAmong } from '@omoospace/core/model';
import { formatAt, mayHavePicture } from '../thumbnails/decode';
import { isVideo } from '../thumbnails/ffmpeg';
import { lengthOf, type Measures } from './measure';

/** The file that the thumbnail of a source or a content is made from. */
export interface Frame {
  path: string;
  size: number;
  modified: number;
  /** A lower rank is closer to the finished work. */
  rank: number;
}

const PICTURE = 0;
const PREVIEW = 1;
const COLOUR_MAP = 2;
const DATA = 3;
const DATA_PASS =
  /[._ -](z|depth|normals?|n|p|position|vectors?|motion|crypto\w*|id|mask|matte|ao|shadow|mist|uv|roughness|metallic|metalness|height|bump|displacement|opacity|specular)(?=[._ -]|$)/i;
const TEXTURE_PATH = /(^|\/)(tex|textures?|maps|materials?)\/|base_?colou?r|albedo|diffuse/i;

/** A sequence's middle frame, or the frame of a folder's best item. */
export function frameOf(entry: Entry, measures: Measures): Frame | undefined {
  const files = flatten([entry]).filter(
    (each) => each.kind !== 'folder' && holdsWork(each) && mayHavePicture(formatAt(each.name)),
  );
  const superseded = supersededAmong(files);
  return files
    .flatMap((file) => (superseded.has(file) ? [] : (middleOf(file, measures) ?? [])))
    .sort(bestFirst)[0];
}

/** As opposed to a scene's preview, a texture or a data pass. */
export const isRender = ({ rank }: Frame) => rank === PICTURE;

export function bestFirst(a: Frame, b: Frame): number {
  return a.rank - b.rank || b.modified - a.modified;
}

function middleOf(entry: Entry, measures: Measures): Frame | undefined {
  const paths = pathsOf(entry);
  // A render farm claims a frame with an empty file.
  const written = paths.filter((path) => lengthOf(measures.at(path)));
  const isEmpty = written.length === 0;
  const path = isEmpty ? paths[0] : written[written.length >> 1];
  const measure = path === undefined ? undefined : measures.at(path);
  if (path === undefined || !measure) return undefined;
  return { path, size: lengthOf(measure) ?? 0, modified: measure.modified, rank: rankOf(entry) };
}

function rankOf({ path, name }: Entry): number {
  const format = formatAt(name);
  if (format === 'blend') return PREVIEW;
  if (isVideo(format)) return PICTURE;
  if (DATA_PASS.test(`_${name}`)) return DATA;
  return TEXTURE_PATH.test(path) ? COLOUR_MAP : PICTURE;
}

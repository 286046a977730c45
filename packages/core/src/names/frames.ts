import { segmentsOf } from '../paths';
import { formatOf, IMAGE_FORMATS } from './formats';
import type { Sequence } from './sequences';

/** A run of frames that are missing. */
export interface Gap {
  first: number;
  last: number;
}

export const TEXTURE_FOLDER =
  /^(\d+[-_])?(tex|textures?|texturing|maps|sourceimages|udims?|贴图|纹理)$/i;
const MAP_WORD =
  /^(albedo|ao|basecolou?r|bump|colou?r|curvature|diff(use)?|disp(lacement)?|emissi(on|ve)|gloss(iness)?|height|mask|metal(lic|ness)|normal|nrm|occlusion|opacity|orm|rough(ness)?|spec(ular)?|sss|subsurface|udim)$/i;
// A photographer keeps the good ones.
const CAMERA_PREFIX = /^(_?(IMG|MG|DSC[FN]?|DJI|GOPR|MVI|PXL|SAM)_?|P)$/i;
const LARGEST_STEP_WITHOUT_DOT = 4;

/** UDIM tiles are numbered by their place in a grid, so they skip numbers by design. */
export function isUdimSet(
  { prefix, suffix, extension, numbers }: Sequence,
  folder: string,
): boolean {
  const inGrid = numbers.every((number) => number >= 1001 && number <= 1999);
  if (!inGrid || !IMAGE_FORMATS.has(formatOf(extension))) return false;
  return segmentsOf(folder).some((name) => TEXTURE_FOLDER.test(name)) || namesMap(prefix + suffix);
}

/** Whether a name says that its image is a map of a material: `Heart_BaseColor`. */
export function namesMap(stem: string): boolean {
  return stem.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/).some((word) => MAP_WORD.test(word));
}

/** The frames that are missing between the first and the last, at the step that the rest keep. */
export function gapsIn(sequence: Sequence): Gap[] {
  const { numbers } = sequence;
  if (numbers.every((number, index) => index === 0 || number - 1 === numbers[index - 1])) return [];
  const step = stepOf(sequence);
  return numbers.flatMap((number, index) => {
    const previous = numbers[index - 1] ?? number;
    return step && number - previous > step ? { first: previous + step, last: number - step } : [];
  });
}

/** Undefined where the numbers keep no step, as with stills that were picked from a shot. */
function stepOf({ numbers, prefix, suffix }: Sequence): number | undefined {
  const isDotted = prefix === '' || prefix.endsWith('.');
  // `Shot_001_Fog` numbers shots as likely as frames.
  if (CAMERA_PREFIX.test(prefix) || (suffix && !prefix.endsWith('.'))) return undefined;
  const strides = numbers
    .slice(1)
    .map((number, index) => number - (numbers[index] ?? 0))
    .filter(Boolean);
  const step = strides.reduce((least, stride) => Math.min(least, stride), Infinity);
  const times = strides.filter((stride) => stride === step).length;
  // A preview of every tenth frame also renders the last, wherever that falls.
  const [first = 0, ...rest] = strides.slice(0, -1);
  if (first > 2 && rest.length > 0 && step < first && rest.every((stride) => stride === first))
    return undefined;
  if (step === 1) return step;
  // `Board_0010`, `Board_0020` and `Board_0040` are shots, of which one was cut.
  if (step > LARGEST_STEP_WITHOUT_DOT && !isDotted) return undefined;
  return times > 1 && strides.every((stride) => stride % step === 0) ? step : undefined;
}

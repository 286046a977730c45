import { segmentsOf } from '../base/paths';
import {
  AUDIO_FORMATS,
  formatOf,
  IMAGE_FORMATS,
  OTHER_AUDIO_FORMATS,
  OTHER_VIDEO_FORMATS,
  VIDEO_FORMATS,
} from './formats';
import { isNumberedByCamera, isRenderFormat, subframesPerFrame } from './frame-heuristics';
import { FrameRun, type Sequence } from './sequence';

/** A run of frames that are missing. */
export interface Gap {
  first: number;
  last: number;
}

export const TEXTURE_FOLDER =
  /^(\d+[-_])?(tex|textures?|texturing|maps|sourceimages|udims?|贴图|纹理)$/i;
const MAP_WORD =
  /^(albedo|ao|basecolou?r|bump|colou?r|curvature|diff(use)?|disp(lacement)?|emissi(on|ve)|gloss(iness)?|height|mask|metal(lic|ness)|normal|nrm|occlusion|opacity|orm|rough(ness)?|spec(ular)?|sss|subsurface|udim)$/i;
const MATERIAL_FOLDER = /^(models?|materials?|shaders?)$/i;
export const RENDER_FOLDER =
  /^(\d+[-_])?(renders?|rendering|comps?|plates?|playblasts?|frames|渲染)$/i;
/** What renderers convert textures to. */
const TEXTURE_FORMAT = /\.(tex|tx|txr|rat|rstexbin|dds|ktx2?|orbx)$/i;
/** Clips, and what cameras write for each: a thumbnail, subtitles, an index, a playlist. */
const RECORDING_FORMATS = new Set([
  ...VIDEO_FORMATS,
  ...OTHER_VIDEO_FORMATS,
  ...AUDIO_FORMATS,
  ...OTHER_AUDIO_FORMATS,
  ...'360 ts thm srt cpi clpi mpl mpls moi aae bim xml'.split(' '),
]);
const DOCUMENT_FORMAT = /\.(pdf|docx?|xlsx?|pptx?)$/i;
const TILES_PER_ROW = 10;
const LARGEST_STEP_WITHOUT_DOT = 4;

/** UDIM tiles are numbered by their place in a grid, so they skip numbers by design. */
export function isUdimSet(
  { prefix, suffix, extension, numbers }: Sequence,
  folder: string,
): boolean {
  if (!numbers.every((number) => number >= 1001 && number <= 1999)) return false;
  if (TEXTURE_FORMAT.test(extension)) return true;
  if (!IMAGE_FORMATS.has(formatOf(extension))) return false;
  const names = segmentsOf(folder);
  const place = names.findLast((name) => TEXTURE_FOLDER.test(name) || RENDER_FOLDER.test(name));
  if (place && RENDER_FOLDER.test(place)) return false;
  const isMap = namesMap(prefix + suffix);
  const run = longestRunIn(numbers);
  const isByModels = names.some((name) => MATERIAL_FOLDER.test(name));
  // A hero asset's texture may fill a few rows of the grid. With weaker evidence, allow only one row.
  if (place || (isMap && isByModels)) return run <= 4 * TILES_PER_ROW;
  return (isMap || isByModels) && run <= TILES_PER_ROW;
}

function longestRunIn(numbers: readonly number[]): number {
  let longest = 0;
  let run = 0;
  for (const [index, number] of numbers.entries())
    longest = Math.max(longest, (run = number - 1 === numbers[index - 1] ? run + 1 : 1));
  return longest;
}

/** Whether a name says that its image is a map of a material: `Heart_BaseColor`. */
export function namesMap(stem: string): boolean {
  return stem.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/).some((word) => MAP_WORD.test(word));
}

/** The frames that are missing between the first and the last, given the sequence's step. */
export function gapsIn(sequence: Sequence): Gap[] {
  if (sequence instanceof FrameRun) return [];
  const { numbers } = sequence;
  if (numbers.every((number, index) => index === 0 || number - 1 === numbers[index - 1])) return [];
  if (mayHaveIntendedGaps(sequence)) return [];
  if (numbers.every(Number.isInteger)) return gapsAt(stepOf(sequence), numbers);
  const steps = subframesPerFrame(numbers) ?? 1;
  const frameOf = (place: number) => Number((place / steps).toFixed(3));
  return gapsAt(
    1,
    numbers.map((number) => Math.round(number * steps)),
  ).map(({ first, last }) => ({
    first: frameOf(first),
    last: frameOf(last),
  }));
}

function gapsAt(step: number | undefined, numbers: readonly number[]): Gap[] {
  return numbers.flatMap((number, index) => {
    const previous = numbers[index - 1] ?? number;
    const isGap = step && number - previous >= 2 * step;
    return isGap ? { first: previous + step, last: number - step } : [];
  });
}

/** `Poster_2019.png`, or `Daily_260105.png`. */
function isDated({ prefix, extension, numbers }: Sequence): boolean {
  if (!/[_ -]$/.test(prefix)) return false;
  const isYear = (number: number) => number >= 1950 && number <= 2049;
  const isDay = (number: number) =>
    /^[1-3]\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/.test(String(number));
  const mayBeYears = numbers.length <= 12 && !isRenderFormat(formatOf(extension));
  return numbers.every(isDay) || (mayBeYears && numbers.every(isYear));
}

/** Stills, clips, takes, variants, shots and documents are deleted on purpose, so their gaps are normal. */
function mayHaveIntendedGaps(sequence: Sequence): boolean {
  const { prefix, suffix, extension } = sequence;
  const isShot = /(^|[^a-z])(sh|shot|sq|seq|sc|scene|take)[_ -]?$/i.test(prefix);
  const isClip = RECORDING_FORMATS.has(formatOf(extension));
  const isVariant = (isShot && suffix.length > 2) || (namesMap(suffix) && /[a-z]$/i.test(prefix));
  const isDocument = DOCUMENT_FORMAT.test(extension);
  return isClip || isVariant || isDocument || isNumberedByCamera(sequence) || isDated(sequence);
}

/** Consecutive steps of two mean animation on twos. A render that drops frames seldom gives that pattern. */
function isOnTwos(strides: readonly number[], format: string): boolean {
  const twos = strides.filter((stride) => stride === 2).length;
  const hasRun = strides.some((stride, index) => stride === 2 && strides[index - 1] === 2);
  // Render formats need more evidence: they are seldom hand-drawn, and a farm that loses a machine
  // drops every second frame.
  const share = /^(exr|dpx|cin)$/.test(format) ? 1 / 2 : 1 / 4;
  return IMAGE_FORMATS.has(format) && hasRun && twos >= Math.max(3, share * strides.length);
}

/** Undefined if the numbers have no regular step, as with stills that were picked from a shot. */
function stepOf({ numbers, prefix, extension }: Sequence): number | undefined {
  const isDotted = prefix === '' || prefix.endsWith('.');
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
  if (step === 1) return isOnTwos(strides, formatOf(extension)) ? 2 : 1;
  // `Board_0010`, `Board_0020` and `Board_0040` are shots, of which one was cut.
  if (step > LARGEST_STEP_WITHOUT_DOT && !isDotted) return undefined;
  return times > 1 && strides.every((stride) => stride % step === 0) ? step : undefined;
}

/** The padding widths of a sequence, if it has several. A number that outgrows its padding does not count. */
export function mixedPaddings(sequence: Sequence): number[] {
  if (sequence.isEven) return [];
  const { prefix, suffix, extension, files } = sequence;
  const written = files
    .map((file) => file.slice(prefix.length, file.length - suffix.length - extension.length))
    // Programs disagree on whether a minus counts as a digit.
    .filter((number) => !number.startsWith('-'))
    .map((number) => number.replace(/\..*/, ''));
  const padded = new Set(written.filter((each) => /^0\d/.test(each)).map((each) => each.length));
  const shortest = written.reduce((least, each) => Math.min(least, each.length), Infinity);
  const widths = [...padded.add(shortest)].sort((a, b) => a - b);
  return widths.length > 1 ? widths : [];
}

/** The first and last frames that a shot's render shows. Undefined for other sequences, such as stills and tiles. */
export function frameSpanOf(sequence: Sequence, folder: string): Gap | undefined {
  const { numbers, extension } = sequence;
  const format = formatOf(extension);
  const place = segmentsOf(folder).findLast(
    (name) => TEXTURE_FOLDER.test(name) || RENDER_FOLDER.test(name),
  );
  const isRender = place ? RENDER_FOLDER.test(place) : /^(exr|dpx|cin)$/.test(format);
  if (
    !isRender ||
    !IMAGE_FORMATS.has(format) ||
    isUdimSet(sequence, folder) ||
    mayHaveIntendedGaps(sequence)
  )
    return undefined;
  const [first = 0, second = 0] = numbers;
  // The last frame of a render on twos is held for two.
  return {
    first,
    last: Math.floor((numbers.at(-1) ?? 0) + (stepOf(sequence) ?? second - first)) - 1,
  };
}

/** The frames of `range` before and after `span`. */
export function framesOutside(range: Gap, span: Gap): Gap[] {
  return [
    { first: range.first, last: Math.min(range.last, span.first - 1) },
    { first: Math.max(range.first, span.last + 1), last: range.last },
  ].filter(({ first, last }) => first <= last);
}

// Heuristics that tell frames from versions, dates, shots and variants, which are numbered too.
import { groupBy } from '../base/grouping';
import {
  CACHE_FORMATS,
  CAMERA_STILL_FORMATS,
  formatOf,
  FRAME_FORMATS,
  SCENE_FORMATS,
} from './formats';
import type { Sequence } from './sequence';

export const DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?$/;
const VERSION_FOLLOWS = /(^|[^a-z])v$/i;
/** Matches a prefix after which the number may be the rest of a date or a time. */
const TIME_FOLLOWS =
  /((19|20)\d\d[-_.](\d\d[-_.](\d\d[-_. T](\d\d[-_.]){0,2})?)|(^|\D)(19|20)\d{6}[-_T]?)$/i;
const SHOT_FOLLOWS = /(^|[^A-Za-z])(SH|SQ|SC|EP|SEQ|SHOT|S|E|C)$/;
const CAMERA_PREFIX = /^(_?(IMG[P_]?E?|MG|DSC[FN]?|DJI|GOPR|MVI|PXL|SAM|CIMG|PICT|DCP|SDC)_?|P)$/;
/** A camera prefix at the end, as when an import has put the date or the place in front. */
const CAMERA_PREFIX_LAST = /[_ -](IMG|DSC[FN]?|DJI|GOPR)_?$/;
/** Phones, drones and importers write the day and then a number, with no subject. */
const CAMERA_DAY =
  /^((IMG|DSC|DJI|PXL|MVIMG|PANO|Photo)[_ -]?)?(19|20)\d\d-?\d\d-?\d\d[\d_ -]*(WA|BURST)?$/i;
/** GoPro, Leica, Ricoh and Olympus put a folder's number or the day before the picture's. */
const CAMERA_NAME = /^([GLR]\d{7}|P[A-C]\d{6})\./;
/** Only renderers, scanners and solvers write these. */
const RENDER_FORMAT = new Set([...CACHE_FORMATS, 'exr', 'dpx', 'cin']);

/** Blender writes frames with four digits, straight after whatever its output path ends in. */
const JOINED_FRAME_DIGITS = 4;
const DATE_DIGITS = 8;
const LARGEST_STEP = 4;
/** `Prop01` to `Prop05` are likelier variants than frames. */
const MIN_SHORT_NUMBERED_FRAMES = 6;
/** Scanners and solvers also write these as one file per step. */
const SERIES_FORMAT = /^(ply|obj|stl|pcd|xyz|dcm|vt[ikpu]|bin)$/;
const MAX_SUBFRAMES = 32;

/** Scenes are numbered by version, and never by frame. */
export const isSceneFormat = (format: string) => SCENE_FORMATS.has(format) || format === 'blend';

export const isRenderFormat = (format: string) => RENDER_FORMAT.has(format);

/** The width of the last number, which is the widest. */
function widthOf({ prefix, suffix, extension, files }: Sequence): number {
  return (files.at(-1)?.length ?? 0) - prefix.length - suffix.length - extension.length;
}

/**
 * The less clearly a number is separated from the name, the more evidence it needs to count as a
 * frame and not a variant.
 */
export function isSequence(sequence: Sequence): boolean {
  const { prefix, suffix, extension, numbers } = sequence;
  const format = formatOf(extension);
  const width = widthOf(sequence);
  if (isSceneFormat(format) || VERSION_FOLLOWS.test(prefix)) return false;
  if (TIME_FOLLOWS.test(prefix) && isTime(numbers, width, format)) return false;
  if (width > DATE_DIGITS && DATE.test(String(numbers[0]))) return false;
  // As in `v1.2`.
  if (/(^|[^a-z])v\d\.$/i.test(prefix) && width < 3) return false;
  // The month of a date, or its year.
  if (/(19|20)\d\d[-_.]$/.test(prefix) && /^[-_.]\d\d/.test(suffix)) return false;
  if (width === 4 && /^[-_.]\d\d[-_.]\d\d/.test(suffix)) return false;

  const isFrameFormat = FRAME_FORMATS.has(format);
  if (!suffix && (prefix === '' || prefix.endsWith('.'))) return isFrameFormat || width >= 3;
  const isApart = /(^|[._ -])$/.test(prefix);
  if (!suffix && isFrameFormat && isApart && width >= 3) return true;

  if (!risesSteadily(numbers) || (SHOT_FOLLOWS.test(prefix) && width <= JOINED_FRAME_DIGITS))
    return false;
  const isSeries = SERIES_FORMAT.test(format) && numbers.length >= MIN_SHORT_NUMBERED_FRAMES;
  if (!isFrameFormat) return (isApart || isSeries) && width >= 4;
  return width >= (isApart ? 3 : 4) || numbers.length >= MIN_SHORT_NUMBERED_FRAMES;
}

/** Whether the numbers after a date tell the time, as opposed to counting frames. */
function isTime(numbers: readonly number[], width: number, format: string): boolean {
  if (width <= 2 || !risesSteadily(numbers)) return true;
  if (RENDER_FORMAT.has(format)) return false;
  const isOnClock = numbers.every((number) => number % 100 < 60);
  const hundreds = (number = 0) => Math.floor(number / 100);
  // A burst takes a picture each second. A picture each minute jumps from 1059 to 1100.
  if (width === 6) return isOnClock && (numbers[0] ?? 0) >= 10_000;
  return width === 4 && isOnClock && hundreds(numbers[0]) !== hundreds(numbers.at(-1));
}

/** Whether numbers mostly rise by one small step. Shots go up in fives and tens. */
function risesSteadily(numbers: readonly number[]): boolean {
  const times = new Array<number>(LARGEST_STEP + 1).fill(0);
  for (const [index, number] of numbers.entries()) {
    const stride = number - (numbers[index - 1] ?? number);
    if (stride <= LARGEST_STEP) times[stride] = (times[stride] ?? 0) + 1;
  }
  // Animation mixes ones and twos, so those steps count together.
  const most = Math.max((times[1] ?? 0) + (times[2] ?? 0), ...times.slice(3));
  return most >= 2 && most * 2 >= numbers.length;
}

/**
 * Splits files whose frame directly follows another number: `SH0100001.png` is frame 1 of `SH010`.
 * Empty if that does not apply.
 */
export function splitJoinedNumbers(sequence: Sequence): Sequence[] {
  const { prefix, suffix, extension, files, numbers } = sequence;
  const width = widthOf(sequence);
  const unit = 10 ** JOINED_FRAME_DIGITS;
  if (width <= JOINED_FRAME_DIGITS || (numbers[0] ?? 0) < unit || isNumberedByCamera(sequence))
    return [];
  const rollsOver = numbers.some(
    (each, index) => each % unit === 0 && numbers[index - 1] === each - 1,
  );
  if (rollsOver || !FRAME_FORMATS.has(formatOf(extension))) return [];

  const end = JOINED_FRAME_DIGITS + suffix.length + extension.length;
  const parts = [...groupBy(files, (file) => file.slice(0, -end))].map(([start, own]) => ({
    ...sequence,
    prefix: start,
    files: own,
    numbers: own.map((file) =>
      Number(file.slice(start.length, start.length + JOINED_FRAME_DIGITS)),
    ),
  }));
  const whole = parts.filter(({ numbers: own }) => risesSteadily(own));
  if (width > DATE_DIGITS && DATE.test(String(numbers[0]))) return whole.filter(isSequence);
  const startsLow = whole.every(({ numbers: [first = 0] }) => first <= 1001);
  const isNamed = VERSION_FOLLOWS.test(prefix) || /[A-Z]{2}$/.test(prefix);
  return isNamed || (startsLow && (whole.length > 1 || /[^._ -]$/.test(prefix))) ? whole : [];
}

/** Photographers delete bad pictures, so camera numbers have gaps. */
export function isNumberedByCamera({ prefix, extension, files: [first = ''] }: Sequence): boolean {
  // The camera makers' own standard: four capitals or digits, then four digits, all in capitals.
  const isStandard = /^[A-Z\d_]{4}\d{4}\.(JPG|JPEG|DNG|TIF|HEIC)$/.test(first);
  const format = formatOf(extension);
  if (isStandard || CAMERA_STILL_FORMATS.has(format)) return true;
  if (RENDER_FORMAT.has(format)) return false;
  const isPhoto = /^(jpe?g|dng)$/.test(format);
  // Importers write a photo's name in lower case, but `img_0001.png` and `Sam_0001.png` are renders.
  const start = isPhoto ? prefix.toUpperCase() : prefix;
  return (
    CAMERA_PREFIX.test(start) ||
    CAMERA_PREFIX_LAST.test(prefix) ||
    CAMERA_NAME.test(first) ||
    (isPhoto && CAMERA_DAY.test(prefix))
  );
}

/** The number of subframes per frame. Undefined if the fractions are not evenly spaced. */
export function subframesPerFrame(numbers: readonly number[]): number | undefined {
  const fractions = new Set(numbers.map((number) => Math.round((number % 1) * 1e6) / 1e6));
  if (fractions.size > MAX_SUBFRAMES) return undefined;
  const steps = Math.round(1 / Math.min(...[...fractions].filter(Boolean)));
  const places = [...fractions].map((fraction) => fraction * steps);
  // Thirds are written with two or three digits.
  const isEven = places.every((place) => Math.abs(place - Math.round(place)) < 0.03);
  const isDistinct = new Set(places.map(Math.round)).size === places.length;
  return steps >= 2 && steps <= MAX_SUBFRAMES && isEven && isDistinct ? steps : undefined;
}

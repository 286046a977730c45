import { formatOf, FRAME_FORMATS, SCENE_FORMATS } from './formats';
import { splitExtension } from './file-name';

/** Files of one folder whose names differ only in a frame or tile number. */
export interface Sequence {
  /** All before the number, with its separator: `Fog_v004.`. */
  prefix: string;
  extension: string;
  /** The file names, by rising number. */
  files: string[];
  /** The number of each file. */
  numbers: number[];
}

interface Frame {
  file: string;
  digits: string;
  number: number;
}

const DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?$/;
// The number that would follow is a version, or the rest of a date or a time.
const NO_FRAME_FOLLOWS =
  /((^|[^a-z])v(\d\.)?|(19|20)\d\d[-_.]\d\d[-_.](\d\d[-_. T](\d\d[-_.]){0,2})?|(^|\D)(19|20)\d{6}[-_T])$/i;

/** Splits the files of a folder into sequences and the rest, each in the order given. */
export function groupSequences(files: readonly string[]): {
  sequences: Sequence[];
  singles: string[];
} {
  const groups = new Map<string, Frame[]>();
  let [prefix, extension, frames] = ['/', '', [] as Frame[]];
  for (const file of files) {
    // Sorted frames are neighbours, so most files need no parsing beyond this.
    let digits = digitsBetween(file, prefix, extension);
    if (!digits) {
      const [stem, ending] = splitExtension(file);
      digits = /(?:(?<=\.)-)?\d+$/.exec(stem)?.[0];
      if (!digits) continue;
      [prefix, extension] = [stem.slice(0, -digits.length), ending];
      frames = groups.get(`${prefix}/${extension}`) ?? [];
      groups.set(`${prefix}/${extension}`, frames);
    }
    if (digits.length < 8 || (digits.length < 16 && !DATE.test(digits))) {
      frames.push({ file, digits, number: Number(digits) });
    }
  }

  const sequences: Sequence[] = [];
  let framed = 0;
  for (const [key, group] of groups) {
    if (group.length < 2) continue;
    const [prefix = '', extension = ''] = key.split('/');
    group.sort((a, b) => a.number - b.number);
    if (!isSequence(prefix, formatOf(extension), group)) continue;
    const [files, numbers] = [group.map(({ file }) => file), group.map(({ number }) => number)];
    sequences.push({ prefix, extension, files, numbers });
    framed += group.length;
  }
  if (framed === files.length) return { sequences, singles: [] };
  const inSequence = new Set(sequences.flatMap((sequence) => sequence.files));
  return { sequences, singles: files.filter((file) => !inSequence.has(file)) };
}

function digitsBetween(file: string, prefix: string, extension: string): string | undefined {
  if (!file.startsWith(prefix) || !file.endsWith(extension)) return undefined;
  const digits = file.slice(prefix.length, file.length - extension.length);
  return /^\d+$/.test(digits) ? digits : undefined;
}

/** The less a name marks its number off, the more it takes to call that a frame and not a variant. */
function isSequence(prefix: string, format: string, frames: Frame[]): boolean {
  if (NO_FRAME_FOLLOWS.test(prefix) || SCENE_FORMATS.has(format) || format === 'blend')
    return false;
  const width = frames.at(-1)?.digits.length ?? 0;
  const isFrameFormat = FRAME_FORMATS.has(format);
  if (prefix === '' || prefix.endsWith('.')) return isFrameFormat || width >= 3;
  if (isFrameFormat && /[_ -]$/.test(prefix) && width >= 3) return true;

  // `Render0001.png` is Blender's default, while `SH0001.png` and `SH0002.png` are two shots.
  if (/[A-Z]{2}$/.test(prefix)) return false;
  const steps = frames.filter((frame, i) => frame.number - 1 === frames[i - 1]?.number).length;
  const runsOn = steps >= 2 && steps * 2 >= frames.length;
  return runsOn && width >= 4 && (isFrameFormat || /[_ -]$/.test(prefix));
}

/** `Fog_v004.####.exr` */
export function sequencePattern({ prefix, extension, files }: Sequence): string {
  const width = (files[0]?.length ?? 0) - prefix.length - extension.length;
  return prefix + '#'.repeat(width) + extension;
}

/** The prefix without the separator that leads to the number. */
export function sequenceStem({ prefix }: Sequence): string {
  return prefix.replace(/[._ -]$/, '');
}

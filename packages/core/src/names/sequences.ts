import { formatOf, FRAME_FORMATS, SCENE_FORMATS } from './formats';
import { type FileName, readFileName, readFolderName, splitExtension } from './file-name';

/** Files of one folder whose names differ only in a frame or tile number. */
export interface Sequence {
  /** All before the number, with its separator: `Fog_v004.`. */
  prefix: string;
  /** What follows the number, which is seldom anything: `.beauty` in `Fog.1001.beauty.exr`. */
  suffix: string;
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

// The last number of three digits or more that stands apart from what is on either side of it.
const INNER_NUMBER = /^(.*[._ ]|.*[a-z](?=\d+ )|)(\d{3,7})([._ ].*)$/;

/** Splits the files of a folder into sequences and the rest, each in the order given. */
export function groupSequences(files: readonly string[]): {
  sequences: Sequence[];
  singles: string[];
} {
  const ending = sequencesAmong(groupByEnding(files));
  const rest = without(files, ending);
  const inner = rest.length > 2 ? sequencesAmong(groupByInnerNumber(rest)) : [];
  return { sequences: ending.concat(inner), singles: without(rest, inner) };
}

/** The candidate frames under `prefix/suffix/extension`. */
type Groups = Map<string, Frame[]>;

function groupByEnding(files: readonly string[]): Groups {
  const groups: Groups = new Map();
  let [prefix, extension, frames] = ['/', '', [] as Frame[]];
  for (const file of files) {
    // Sorted frames are neighbours, so most files need no parsing beyond this.
    let digits = digitsBetween(file, prefix, extension);
    if (!digits) {
      const [stem, ending] = splitExtension(file);
      digits = /(?:(?<=\.)-)?\d+$/.exec(stem)?.[0];
      if (!digits) continue;
      [prefix, extension] = [stem.slice(0, -digits.length), ending];
      frames = framesUnder(groups, `${prefix}//${extension}`);
    }
    if (digits.length < 8 || (digits.length < 16 && !DATE.test(digits))) {
      frames.push({ file, digits, number: Number(digits) });
    }
  }
  return groups;
}

function groupByInnerNumber(files: readonly string[]): Groups {
  const groups: Groups = new Map();
  for (const file of files) {
    const [stem, extension] = splitExtension(file);
    const [, prefix, digits, suffix] =
      (FRAME_FORMATS.has(formatOf(extension)) && INNER_NUMBER.exec(stem)) || [];
    if (digits)
      framesUnder(groups, `${prefix}/${suffix}/${extension}`).push({
        file,
        digits,
        number: Number(digits),
      });
  }
  return groups;
}

function framesUnder(groups: Groups, key: string): Frame[] {
  let frames = groups.get(key);
  if (!frames) groups.set(key, (frames = []));
  return frames;
}

function sequencesAmong(groups: Groups): Sequence[] {
  const sequences: Sequence[] = [];
  for (const [key, group] of groups) {
    if (group.length < 2) continue;
    const [prefix = '', suffix = '', extension = ''] = key.split('/');
    group.sort((a, b) => a.number - b.number);
    if (!isSequence(prefix, formatOf(extension), group) || (suffix && !runsOn(group))) continue;
    const [files, numbers] = [group.map(({ file }) => file), group.map(({ number }) => number)];
    sequences.push({ prefix, suffix, extension, files, numbers });
  }
  return sequences;
}

function without(files: readonly string[], sequences: readonly Sequence[]): string[] {
  const framed = sequences.reduce((count, sequence) => count + sequence.files.length, 0);
  if (framed === files.length) return [];
  const inSequence = new Set(sequences.flatMap((sequence) => sequence.files));
  return files.filter((file) => !inSequence.has(file));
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
  return runsOn(frames) && width >= 4 && (isFrameFormat || /[_ -]$/.test(prefix));
}

function runsOn(frames: Frame[]): boolean {
  const steps = frames.filter((frame, i) => frame.number - 1 === frames[i - 1]?.number).length;
  return steps >= 2 && steps * 2 >= frames.length;
}

/** `Fog_v004.####.exr` */
export function sequencePattern(sequence: Sequence): string {
  const { prefix, suffix, extension } = sequence;
  return prefix + '#'.repeat(firstDigits(sequence).length) + suffix + extension;
}

/** The number of the first frame, as its name writes it. */
export function firstDigits({ prefix, suffix, extension, files: [first = ''] }: Sequence): string {
  return first.slice(prefix.length, first.length - suffix.length - extension.length);
}

/** The prefix without the separator that leads to the number. */
export function sequenceStem({ prefix }: Sequence): string {
  return prefix.replace(/[._ -]$/, '');
}

export function readSequenceName(sequence: Sequence): FileName {
  const first = readFileName(sequence.files[0] ?? '');
  // A number that stands apart within a name is dropped from the route like any other.
  if (sequence.suffix) return first;
  const { stem, role } = readFolderName(sequenceStem(sequence));
  return { stem, extension: sequence.extension, role: first.role === 'work' ? role : first.role };
}

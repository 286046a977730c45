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
  files: readonly string[];
  /** The number of each file. */
  numbers: number[];
}

/** The files that may be one sequence, each with its number. */
interface Candidates {
  files: string[];
  numbers: number[];
}

const FRAME_NUMBER = /(?:(?<=\.)-)?\d+$/;
const DIGIT = /\d/;
const DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?$/;
// The number that would follow is a version, or the rest of a date or a time.
const NO_FRAME_FOLLOWS =
  /((^|[^a-z])v(\d\.)?|(19|20)\d\d[-_.]\d\d[-_.](\d\d[-_. T](\d\d[-_.]){0,2})?|(^|\D)(19|20)\d{6}[-_T])$/i;

// The last number of three digits or more that stands apart from what is on either side of it.
const INNER_NUMBER = /^(.*[._ ]|.*[a-z](?=\d+ )|)(\d{3,7})([._ ].*)$/;

/** Splits the files of a folder into sequences and the rest, each in the order given. */
export function groupSequences(files: readonly string[]): {
  sequences: Sequence[];
  singles: readonly string[];
} {
  const whole = asOneSequence(files);
  if (whole) return { sequences: [whole], singles: [] };
  const numbered = files.filter(mayBeFrame());
  if (numbered.length < 2) return { sequences: [], singles: files };
  const ending = sequencesAmong(groupByEnding(numbered));
  const rest = without(numbered, ending);
  const inner = rest.length > 2 ? sequencesAmong(groupByInnerNumber(rest)) : [];
  const sequences = ending.concat(inner);
  return { sequences, singles: without(files, sequences) };
}

/** Most files are padded frames in a folder of their own, which needs no grouping. */
function asOneSequence(files: readonly string[]): Sequence | undefined {
  const first = files[0] ?? '';
  if (files.length < 2 || files.at(-1)?.length !== first.length) return undefined;
  const [stem, extension] = splitExtension(first);
  const digits = FRAME_NUMBER.exec(stem)?.[0] ?? '';
  if (!/^\d{1,7}$/.test(digits)) return undefined;
  const prefix = stem.slice(0, -digits.length);
  const numbers = files.map((file) =>
    file.length === first.length ? numberBetween(file, prefix, extension) : -1,
  );
  const rises = numbers.every((number, index) => index === 0 || number > (numbers[index - 1] ?? 0));
  const sequence = { prefix, suffix: '', extension, files, numbers };
  return rises && isSequence(sequence) ? sequence : undefined;
}

/** A test for the files of one folder, where neighbours share their extension. */
function mayBeFrame(): (file: string) => boolean {
  let extension = '/';
  let isScene = false;
  return (file) => {
    if (!file.endsWith(extension)) {
      const format = file.slice(file.lastIndexOf('.') + 1);
      [extension, isScene] = [`.${format}`, isSceneFormat(format)];
    }
    return !isScene && DIGIT.test(file);
  };
}

/** The candidates under `prefix/suffix/extension`. */
type Groups = Map<string, Candidates>;

/** Scenes are numbered by version, and never by frame. */
const isSceneFormat = (format: string) => SCENE_FORMATS.has(format) || format === 'blend';

function groupByEnding(files: readonly string[]): Groups {
  const groups: Groups = new Map();
  let [prefix, extension] = ['/', ''];
  let group: Candidates = { files: [], numbers: [] };
  for (const file of files) {
    // Sorted frames are neighbours, so most files need no parsing beyond this.
    let number = numberBetween(file, prefix, extension);
    if (number < 0) {
      const [stem, ending] = splitExtension(file);
      const digits = /\d$/.test(stem) ? FRAME_NUMBER.exec(stem)?.[0] : undefined;
      if (!digits) continue;
      [prefix, extension, number] = [stem.slice(0, -digits.length), ending, Number(digits)];
      group = groupUnder(groups, `${prefix}//${extension}`);
    }
    const width = file.length - prefix.length - extension.length;
    if (width < 8 || (width < 16 && !DATE.test(file.slice(prefix.length, prefix.length + width)))) {
      group.files.push(file);
      group.numbers.push(number);
    }
  }
  return groups;
}

function groupByInnerNumber(files: readonly string[]): Groups {
  const groups: Groups = new Map();
  for (const file of files) {
    if (!/\d{3}[._ ].*\./.test(file)) continue;
    const [stem, extension] = splitExtension(file);
    const [, prefix, digits, suffix] =
      (FRAME_FORMATS.has(formatOf(extension)) && INNER_NUMBER.exec(stem)) || [];
    if (!digits) continue;
    const group = groupUnder(groups, `${prefix}/${suffix}/${extension}`);
    group.files.push(file);
    group.numbers.push(Number(digits));
  }
  return groups;
}

function groupUnder(groups: Groups, key: string): Candidates {
  let group = groups.get(key);
  if (!group) groups.set(key, (group = { files: [], numbers: [] }));
  return group;
}

function sequencesAmong(groups: Groups): Sequence[] {
  const sequences: Sequence[] = [];
  for (const [key, group] of groups) {
    if (group.files.length < 2) continue;
    const [prefix = '', suffix = '', extension = ''] = key.split('/');
    const sequence = { prefix, suffix, extension, ...byRisingNumber(group) };
    if (isSequence(sequence) && (!suffix || runsOn(sequence.numbers))) sequences.push(sequence);
  }
  return sequences;
}

/** Padded frames come in order already. */
function byRisingNumber({ files, numbers }: Candidates): Candidates {
  if (numbers.every((number, index) => index === 0 || number >= (numbers[index - 1] ?? 0)))
    return { files, numbers };
  const frames = files
    .map((file, index) => ({ file, number: numbers[index] ?? 0 }))
    .sort((a, b) => a.number - b.number);
  return { files: frames.map(({ file }) => file), numbers: frames.map(({ number }) => number) };
}

function without(files: readonly string[], sequences: readonly Sequence[]): readonly string[] {
  const framed = sequences.reduce((count, sequence) => count + sequence.files.length, 0);
  if (framed === 0 || framed === files.length) return framed === 0 ? files : [];
  const inSequence = new Set<string>();
  for (const sequence of sequences) for (const file of sequence.files) inSequence.add(file);
  return files.filter((file) => !inSequence.has(file));
}

/** The number that is all that lies between the two, or -1. */
function numberBetween(file: string, prefix: string, extension: string): number {
  const end = file.length - extension.length;
  // V8 runs `startsWith` a character at a time, and this at the speed of memory.
  if (end <= prefix.length || file.slice(0, prefix.length) !== prefix || !file.endsWith(extension))
    return -1;
  let number = 0;
  for (let index = prefix.length; index < end; index++) {
    const digit = file.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** The less a name marks its number off, the more it takes to call that a frame and not a variant. */
function isSequence({ prefix, suffix, extension, files, numbers }: Sequence): boolean {
  const format = formatOf(extension);
  if (isSceneFormat(format) || NO_FRAME_FOLLOWS.test(prefix)) return false;
  const width = (files.at(-1)?.length ?? 0) - prefix.length - suffix.length - extension.length;
  const isFrameFormat = FRAME_FORMATS.has(format);
  if (prefix === '' || prefix.endsWith('.')) return isFrameFormat || width >= 3;
  if (isFrameFormat && /[_ -]$/.test(prefix) && width >= 3) return true;

  // `Render0001.png` is Blender's default, while `SH0001.png` and `SH0002.png` are two shots.
  if (/[A-Z]{2}$/.test(prefix)) return false;
  return runsOn(numbers) && width >= 4 && (isFrameFormat || /[_ -]$/.test(prefix));
}

function runsOn(numbers: readonly number[]): boolean {
  const steps = numbers.filter((number, i) => number - 1 === numbers[i - 1]).length;
  return steps >= 2 && steps * 2 >= numbers.length;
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

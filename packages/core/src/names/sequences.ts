import { splitExtension } from './file-name';
import { formatOf, FRAME_FORMATS } from './formats';
import {
  DATE,
  isSceneFormat,
  isSequence,
  splitJoinedNumbers,
  subframesPerFrame,
} from './frame-heuristics';
import type { Sequence } from './sequence';

/** The files that may be one sequence, each with its number. */
interface Candidates {
  files: string[];
  numbers: number[];
}

const FRAME_NUMBER = /(?:(?<=\.)-)?\d+$/;
const DIGIT = /\d/;
const SUBFRAME = /^(.*[._])(\d+)(\.\d{1,6})$/;

/** Splits the files of a folder into sequences and the rest, each in the order given. */
export function groupSequences(files: readonly string[]): {
  sequences: Sequence[];
  singles: readonly string[];
} {
  const numbered = files.filter(mayBeFrame());
  if (numbered.length < 2) return { sequences: [], singles: files };
  const subframes = subframesAmong(numbered);
  const ending = subframes.concat(sequencesAmong(groupByEnding(without(numbered, subframes))));
  const rest = without(numbered, ending);
  const sequences = rest.length > 2 ? ending.concat(innerSequencesAmong(rest)) : ending;
  return { sequences, singles: without(files, sequences) };
}

/** Most files are padded frames in a folder of their own, which needs no grouping. `files` is sorted. */
export function asOneSequence(files: readonly string[]): Sequence | undefined {
  const first = files[0] ?? '';
  if (files.length < 2 || files.at(-1)?.length !== first.length) return undefined;
  const [stem, extension] = splitExtension(first);
  const digits = FRAME_NUMBER.exec(stem)?.[0] ?? '';
  if (!/^\d{1,7}$/.test(digits)) return undefined;
  const prefix = stem.slice(0, -digits.length);
  // The list is sorted, so if the first and last names have the prefix, all do.
  if (!files.at(-1)?.startsWith(prefix)) return undefined;
  const start = prefix.length;
  const end = stem.length;
  const numbers = new Array<number>(files.length);
  for (let index = 0; index < files.length; index++) {
    const file = files[index] ?? '';
    const fits = file.length === first.length && file.endsWith(extension);
    if ((numbers[index] = fits ? numberAt(file, start, end) : -1) < 0) return undefined;
  }
  const sequence = { prefix, suffix: '', extension, files, numbers, isEven: true };
  return splitJoinedNumbers(sequence).length === 0 && isSequence(sequence) ? sequence : undefined;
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

/** Candidates, keyed by `prefix/suffix/extension`. */
type Groups = Map<string, Candidates>;

function groupByEnding(files: readonly string[]): Groups {
  const groups: Groups = new Map();
  let prefix = '/';
  let extension = '';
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
    // Twelve digits may be a day with a frame glued to it.
    const isDate =
      width >= 8 && width !== 12 && DATE.test(file.slice(prefix.length, prefix.length + width));
    if (width < 16 && !isDate) {
      group.files.push(file);
      group.numbers.push(number);
    }
  }
  return groups;
}

/** Any run of digits may be the frame. A file that fits several sequences goes to the longest. */
function innerSequencesAmong(files: readonly string[]): Sequence[] {
  const groups: Groups = new Map();
  for (const file of files) {
    const [stem, extension] = splitExtension(file);
    if (!FRAME_FORMATS.has(formatOf(extension))) continue;
    for (const { 0: digits, index } of stem.matchAll(/(?<!\d)\d{1,9}(?=\D)/g)) {
      if (DATE.test(digits)) continue;
      const key = `${stem.slice(0, index)}/${stem.slice(index + digits.length)}/${extension}`;
      const group = groupUnder(groups, key);
      group.files.push(file);
      group.numbers.push(Number(digits));
    }
  }
  const taken = new Set<string>();
  return sequencesAmong(groups)
    .sort((a, b) => b.files.length - a.files.length)
    .filter(
      ({ files: own }) =>
        !own.some((file) => taken.has(file)) && own.map((file) => taken.add(file)),
    );
}

/** `Smoke.1001.250.vdb` is frame 1001.25. Whole frames may omit the fraction. */
function subframesAmong(files: readonly string[]): Sequence[] {
  const groups: Groups = new Map();
  for (const file of files) {
    if (!/\d\.\d+\.\D/.test(file)) continue;
    const [stem, extension] = splitExtension(file);
    const [, prefix, frame = '', fraction = ''] = SUBFRAME.exec(stem) ?? [];
    if (prefix === undefined) continue;
    const group = groupUnder(groups, `${prefix}//${extension}`);
    group.files.push(file);
    group.numbers.push(Number(frame + fraction));
  }
  return [...groups].flatMap(([key, group]) => {
    const [prefix = '', , extension = ''] = key.split('/');
    if (group.files.length < 3 || !subframesPerFrame(group.numbers)) return [];
    for (const file of files) {
      const number = numberBetween(file, prefix, extension);
      if (number >= 0) group.numbers[group.files.push(file) - 1] = number;
    }
    const { files: frames, numbers } = byRisingNumber(group);
    const span = Math.floor(numbers.at(-1) ?? 0) - Math.floor(numbers[0] ?? 0) + 1;
    const isDense = span > 1 && numbers.length * 2 > span * (subframesPerFrame(numbers) ?? 0);
    const sequence = { prefix, suffix: '', extension, files: frames, numbers };
    return isDense && isSequence(sequence) ? sequence : [];
  });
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
    const parts = splitJoinedNumbers(sequence);
    sequences.push(...(parts.length > 0 ? parts : [sequence].filter(isSequence)));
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

/** The number between `prefix` and `extension`, or -1 if anything else is there. */
function numberBetween(file: string, prefix: string, extension: string): number {
  const end = file.length - extension.length;
  // V8 runs `startsWith` one character at a time, so comparing a slice is faster.
  if (end <= prefix.length || file.slice(0, prefix.length) !== prefix || !file.endsWith(extension))
    return -1;
  return numberAt(file, prefix.length, end);
}

function numberAt(file: string, start: number, end: number): number {
  let number = 0;
  for (let index = start; index < end; index++) {
    const digit = file.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

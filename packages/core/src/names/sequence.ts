import { type FileName, type HasSibling, readFileName, readFolderName } from './file-name';

/** Files of one folder whose names differ only in a frame or tile number. */
export interface Sequence {
  /** All before the number, with its separator: `Fog_v004.`. */
  prefix: string;
  /** What follows the number, which is seldom anything: `.beauty` in `Fog.1001.beauty.exr`. */
  suffix: string;
  extension: string;
  /** The file names, by rising number. */
  files: readonly string[];
  /** The number of each file. A subframe's has a fraction. */
  numbers: number[];
  /** Set if all names are known to have the same length, so that no number occurs twice. */
  isEven?: boolean;
}

/** Frames with one padding and no gap, which is most of a production. File names are generated lazily. */
export class FrameRun implements Sequence {
  readonly prefix: string;
  readonly suffix = '';
  readonly extension: string;
  readonly isEven = true;
  readonly firstFile: string;
  readonly length: number;
  private readonly first: number;
  private names?: string[];

  /** Undefined if the sequence has gaps, mixed padding or a suffix. */
  static of(sequence: Sequence | undefined): FrameRun | undefined {
    if (!sequence?.isEven || sequence.suffix) return undefined;
    const { numbers } = sequence;
    return (numbers.at(-1) ?? 0) - (numbers[0] ?? 0) === numbers.length - 1
      ? new FrameRun(sequence)
      : undefined;
  }

  private constructor({ prefix, extension, files, numbers }: Sequence) {
    [this.prefix, this.extension] = [prefix, extension];
    [this.firstFile, this.first, this.length] = [files[0] ?? '', numbers[0] ?? 0, files.length];
  }

  get numbers(): number[] {
    return Array.from({ length: this.length }, (_, index) => this.first + index);
  }

  get files(): string[] {
    const width = firstDigits(this).length;
    return (this.names ??= this.numbers.map(
      (number) => this.prefix + String(number).padStart(width, '0') + this.extension,
    ));
  }
}

export function firstFileOf(sequence: Sequence): string {
  return sequence instanceof FrameRun ? sequence.firstFile : (sequence.files[0] ?? '');
}

/** `Fog_v004.####.exr` */
export function sequencePattern(sequence: Sequence): string {
  const { prefix, suffix, extension } = sequence;
  return prefix + firstDigits(sequence).replace(/[-\d]/g, '#') + suffix + extension;
}

/** The number of the first frame, as its name writes it. */
export function firstDigits(sequence: Sequence): string {
  const { prefix, suffix, extension } = sequence;
  const first = firstFileOf(sequence);
  return first.slice(prefix.length, first.length - suffix.length - extension.length);
}

/** The prefix without the separator that leads to the number. */
export function sequenceStem({ prefix }: Sequence): string {
  return prefix.replace(/[._ -]$/, '');
}

export function readSequenceName(sequence: Sequence, hasSibling?: HasSibling): FileName {
  // Fast path: nearly every sequence is a result with a tidy name and no mark.
  const isTidy =
    !sequence.suffix && /^[A-Za-z\d]+(_[A-Z\d][A-Za-z\d]*|_v\d+)*\.$/.test(sequence.prefix);
  if (
    isTidy &&
    /^\.(exr|dpx|png|jpg|tif|vdb)$/.test(sequence.extension) &&
    !/flict/i.test(sequence.prefix)
  )
    return { stem: sequenceStem(sequence), extension: sequence.extension, role: 'work' };
  const first = readFileName(firstFileOf(sequence), hasSibling);
  // A number that stands apart within a name is dropped from the route like any other.
  if (sequence.suffix && (/(^|[._ -])$/.test(sequence.prefix) || first.role !== 'work'))
    return first;
  const { stem, role } = readFolderName(sequenceStem(sequence));
  return { stem, extension: sequence.extension, role: first.role === 'work' ? role : first.role };
}

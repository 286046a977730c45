import type { Chunks } from '@omoospace/core/disk';
import type { Location } from '@omoospace/core/profile';
import type { ShellLine } from './escape-shell';

/** What a new file holds. All but text is made only when it is written, so planning stays cheap. */
export type Filling =
  | { kind: 'text'; text: string }
  | { kind: 'bytes'; bytes: Buffer }
  | { kind: 'copy'; from: string }
  | {
      kind: 'made';
      about: string;
      /** Set where only making it shows its faults, and that has no effects. */
      isTrial?: boolean;
      /** What making it has brought to light. */
      warnings?: string[];
      make: () => Chunks | Promise<Chunks>;
    };

export interface Addition {
  side: 'prepend' | 'append';
  text: string;
  /** The stretches of the text that are the same in every run, by which a later one knows it. */
  marks: string[];
}

export interface OutputFile {
  kind: 'file';
  at?: Location;
  filling?: Filling;
  additions: Addition[];
  override: boolean;
}

/** All that would be created, under absolute paths, each folder before what is in it. */
export type Output = Map<string, OutputFile | { kind: 'folder'; at?: Location }>;

export interface Hook extends ShellLine {
  /** With its values in, for people to read. */
  shown: string;
  at: Location;
}

export function fileOf(filling: Filling): OutputFile {
  return { kind: 'file', filling, additions: [], override: false };
}

import type { Chunks } from '@omoospace/core/disk';
import type { Location } from '@omoospace/core/profile';
import type { ShellLine } from './escape-shell';

/** Where a new file's bytes come from. Anything but text is produced only at write time, so planning stays cheap. */
export type ContentSource =
  | { kind: 'text'; text: string }
  | { kind: 'bytes'; bytes: Buffer }
  | { kind: 'copy'; from: string }
  | {
      kind: 'made';
      about: string;
      /** True if only `make` can reveal errors and it has no side effects, so a preview runs it. */
      runsInPreview?: boolean;
      /** Warnings that `make` has added. */
      warnings?: string[];
      make: () => Chunks | Promise<Chunks>;
    };

export interface Addition {
  side: 'prepend' | 'append';
  text: string;
  /** The parts of the text that are the same in every run. A later run uses them to detect the addition. */
  fixedParts: string[];
}

export interface OutputFile {
  kind: 'file';
  at?: Location;
  contentSource?: ContentSource;
  additions: Addition[];
  override: boolean;
}

/** Everything that would be created, by absolute path, with each folder before its contents. */
export type Output = Map<string, OutputFile | { kind: 'folder'; at?: Location }>;

export interface Hook extends ShellLine {
  /** The command with its values filled in, for display. */
  shown: string;
  at: Location;
}

export function fileOf(contentSource: ContentSource): OutputFile {
  return { kind: 'file', contentSource, additions: [], override: false };
}

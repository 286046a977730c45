// What the page and the server tell each other. All text has `\n` line ends.

/** A starting text for a new template. */
export interface Start {
  name: string;
  description: string;
  text: string;
}

export interface Opened {
  name: string;
  /** For people to read. */
  path: string;
  /** A hash of the file's bytes. Undefined while there is no file. */
  version?: string;
  text: string;
  encoding: string;
  lineEnd: string;
  /** What the user should know before saving. */
  notes: string[];
  /** For a new or empty file. With just one, there is nothing to choose. */
  starts: Start[];
  /** Set if the command line gave a dialect. */
  dialect?: 'epp' | 'structure-creator';
}

/** Offsets refer to the text as it was opened. */
export type Splice = [from: number, to: number, insert: string];

export interface SaveRequest {
  /** The version that the splices apply to. */
  opened?: string;
  /** The version that the disk must still hold. */
  expected?: string;
  splices: Splice[];
  asUtf8?: boolean;
}

export interface MergeRequest {
  /** What the file held when this tab last opened or saved it. */
  base: string;
  text: string;
}

/** A part of the text in each of its three versions. */
export interface MergeRegion {
  base: string;
  mine: string;
  theirs: string;
  take: 'mine' | 'theirs' | 'ask';
}

export interface Merged {
  /** The file as it is now. */
  opened: Opened;
  stretches: MergeRegion[];
  /** The file names of the backups of both texts, which are made if there is a conflict. */
  kept: string[];
}

export interface Refusal {
  cause: 'changed' | 'encoding' | 'other';
  message: string;
}

export interface PreviewRequest {
  text: string;
  values: [name: string, value: string][];
  /** Whether a result with no profile is checked as a part of an omoospace. */
  asPart?: boolean;
}

export type Position = [line: number, column: number];

export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  /** Undefined where the cause is not in this file. */
  at?: Position;
  /** For a finding of `check`. */
  rule?: string;
  path?: string;
}

export interface FormField {
  name: string;
  description?: string;
  /** The value that the preview uses while the field is empty. */
  fallback?: string;
  /** True for an on/off variable that conditions use. */
  isSwitch: boolean;
  /** Why the value would be refused. */
  fault?: string;
}

/** A tree in row order, as parallel arrays. They parse several times faster than one object per row. */
export interface Entries {
  /** A folder's name ends in `/`. */
  names: string[];
  depths: number[];
  /** The line is 0 for an entry that comes from another template. */
  lines: number[];
  columns: number[];
}

export interface Verdict {
  checked: 'omoospace' | 'part' | 'no';
  /** Only the first findings, with errors before warnings. */
  findings: Problem[];
  errors: number;
  warnings: number;
  /** Profiles that are copied or downloaded, which a preview does not read. */
  unread: string[];
}

/** A preview is sent in parts, fastest first, and ends with a `fault` or a `verdict`. */
export interface Preview {
  dialect?: 'epp' | 'structure-creator';
  fields?: FormField[];
  entries?: Entries;
  hooks?: string[];
  /** The command that applies the template with the preview's values. */
  command?: string;
  warnings?: Problem[];
  fault?: Problem;
  verdict?: Verdict;
}

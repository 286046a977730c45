// What the page and the server tell each other. All text has `\n` line ends.

/** What a new template may begin as. */
export interface Start {
  name: string;
  description: string;
  text: string;
}

export interface Opened {
  name: string;
  /** For people to read. */
  path: string;
  /** What applies it, as a command's argument. */
  argument: string;
  /** Stands for the file's bytes. Undefined while there is no file. */
  version?: string;
  text: string;
  encoding: string;
  /** What the user should know before saving. */
  notes: string[];
  /** For a new or empty file. With just one, there is nothing to choose. */
  starts: Start[];
  /** Where the command settled it. */
  dialect?: 'epp' | 'structure-creator';
}

/** Offsets are those of the opened text. */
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
export interface Stretch {
  base: string;
  mine: string;
  theirs: string;
  take: 'mine' | 'theirs' | 'ask';
}

export interface Merged {
  /** The file as it is now. */
  opened: Opened;
  stretches: Stretch[];
  /** The names of the backups of both texts, which are made where a stretch asks. */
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
  /** What the preview takes while the field is empty. */
  fallback?: string;
  /** Only conditions use it. */
  isSwitch: boolean;
  /** Why the value would be refused. */
  fault?: string;
}

/** A tree in the order of its rows. Columns parse several times as fast as an object for each. */
export interface Entries {
  /** A folder's ends in `/`. */
  names: string[];
  depths: number[];
  /** The line is 0 for what another template gives. */
  lines: number[];
  columns: number[];
}

export interface Verdict {
  checked: 'omoospace' | 'part' | 'no';
  /** The first ones, errors before warnings. */
  findings: Problem[];
  errors: number;
  warnings: number;
  /** Profiles that are copied or downloaded, which a preview does not read. */
  unread: string[];
}

/** It comes in parts, quickest first, and ends with a `fault` or a `verdict`. */
export interface Preview {
  dialect?: 'epp' | 'structure-creator';
  fields?: FormField[];
  entries?: Entries;
  hooks?: string[];
  warnings?: Problem[];
  fault?: Problem;
  verdict?: Verdict;
}

// What the report page shows. The page runs in a browser, so this imports nothing that needs Node.
import type { Profile } from '@omoospace/core/browser';
import type { Picture } from '../thumbnails/frame/placeholders';

export { count, formatBytes, grouped, printable } from '@omoospace/core/browser';
export { type Picture, PLACEHOLDERS } from '../thumbnails/frame/placeholders';
import type { Reach } from './commands';

export { commandOf } from './commands';

/** The first and the last number of a run. */
export type Range = [first: number, last: number];

export interface Frames {
  count: number;
  /** The runs that are there, between the gaps. */
  runs: Range[];
  gaps: Range[];
  /** Set for UDIM tiles, which skip numbers by design. */
  tiles?: true;
}

/** A file, a sequence, or a folder that is one content. */
export interface Item {
  /** For a sequence, with a `#` for each digit. */
  path: string;
  bytes: number;
  /** In seconds since 1970. */
  modified?: number;
  frames?: Frames;
  /** For a folder, the files and sequences in it. */
  within?: Item[];
  /** `earlier` is a content that has a later version. */
  mark?: 'latest' | 'copy' | 'stale' | 'earlier';
  picture?: Picture;
}

/** A shot or an asset on the contact sheet, with the item that its picture is of. */
export interface Tile {
  route: string;
  path?: string;
  picture?: Picture;
}

/** With a `count`, it is the first of so many numbered files, and `bytes` are of all. */
export type OtherFile = [name: string, bytes: number, count?: number];
export type OtherFolder = [path: string, bytes: number, files: OtherFile[]];

export interface ReportSubspace {
  name: string;
  /** `root` stands for the omoospace, and holds what belongs to no subspace. */
  kind: 'root' | 'directory' | 'file' | 'phantom';
  void?: true;
  title?: string;
  description?: string;
  folders?: string[];
  /** The latest version first. */
  sources: Item[];
  contents: Item[];
  /** Of its own files, with autosaves and caches. */
  bytes: [sources: number, contents: number];
  /** Its own, whether or not they are listed. */
  errors?: number;
  warnings?: number;
  children: ReportSubspace[];
}

export interface ReportFinding {
  rule: string;
  severity: 'error' | 'warning';
  /** With the line, where there is one. */
  path: string;
  message: string;
  /** Of the subspace that it lies in. */
  route?: string;
  /** Unset where it takes a person to decide. */
  command?: string;
}

export interface Share {
  name: string;
  bytes: number;
  files: number;
}

export interface DiskUse {
  total: Share;
  mainFolders: Share[];
  contentTypes: Share[];
  /** The sources and contents, which is what the tree counts. */
  inTree: Share;
  /** The rest of the total, by main folder. */
  beyondTree: Share[];
  autosaves: Share;
  /** The sources and contents that have a later version. */
  versions: Share;
  staged: Share;
  /** The folders that could not be measured. */
  unreadable: string[];
}

/** A number is an index into `ReportLinks.paths`. */
export type ReportLink = [
  target: number,
  state: 'found' | 'missing' | 'outside' | 'unknown' | 'output',
];

export interface ReportScene {
  path: number;
  links: ReportLink[];
  findings?: Pick<ReportFinding, 'rule' | 'severity' | 'message'>[];
}

export interface ReportLinks {
  errors: number;
  warnings: number;
  /** What was not checked, a sentence each. */
  remarks: string[];
  paths: string[];
  /** The newest versions and what they load, where they have a link or a finding. */
  scenes: ReportScene[];
}

export interface ReportData extends Reach {
  name: string;
  layout: string;
  /** In seconds since 1970. */
  made: number;
  version: string;
  tree: ReportSubspace;
  check: {
    errors: number;
    warnings: number;
    baselined: number;
    /** Each rule that found something. */
    rules: { id: string; description: string; errors: number; warnings: number }[];
    /** Fewer than the counts say, where a rule found too many to list. */
    findings: ReportFinding[];
  };
  links: ReportLinks;
  disk: DiskUse;
  /** The files that are no item of a subspace. */
  others: OtherFolder[];
  /** Unset where none were asked for. */
  thumbnails?: {
    /** JPEGs in base64. */
    images: string[];
    tiles: Tile[];
  };
  profile: Pick<Profile, 'description' | 'creators' | 'softwares' | 'works' | 'packages' | 'notes'>;
  imports: { folder: string; name?: string; version?: string; bytes: number }[];
}

// What the report page shows. The page runs in a browser, so this imports nothing that needs Node.
import type { Profile } from '@omoospace/core/browser';
import type { Picture } from '../thumbnails/frame/placeholders';

export { count, formatBytes, formatNumber, printable } from '@omoospace/core/browser';
export { type Picture, PLACEHOLDERS } from '../thumbnails/frame/placeholders';
import type { CommandTarget } from './commands';

export { commandOf } from './commands';

/** The first and the last number of a run. */
export type Range = [first: number, last: number];

export interface Frames {
  count: number;
  /** The ranges of frames that exist, between the gaps. */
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
  /** For a content that a build has made: a sentence on that, and why it is out of date. */
  built?: { by: string; why?: string };
  picture?: Picture;
}

/** A shot or an asset on the contact sheet, with the item that its picture shows. */
export interface Tile {
  route: string;
  path?: string;
  picture?: Picture;
}

/** With a `count`, `name` is the first of that many numbered files, and `bytes` is their total. */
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
  /** The size of its own files, including autosaves and caches. */
  bytes: [sources: number, contents: number];
  /** Counts its own findings, whether or not they are listed. */
  errors?: number;
  warnings?: number;
  children: ReportSubspace[];
}

export interface ReportFinding {
  rule: string;
  severity: 'error' | 'warning';
  /** Includes the line number, if there is one. */
  path: string;
  message: string;
  /** The route of the subspace that holds the path. */
  route?: string;
  /** The command that fixes it. Unset if a person has to decide. */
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
  /** The latest versions and the scenes that they load, if they have a link or a finding. */
  scenes: ReportScene[];
}

export interface ReportData extends CommandTarget {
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
    /** May be fewer than the counts, if a rule found too many to list. */
    findings: ReportFinding[];
  };
  links: ReportLinks;
  disk: DiskUse;
  /** The files that no subspace lists. */
  others: OtherFolder[];
  /** Unset if thumbnails are turned off. */
  thumbnails?: {
    /** JPEGs in base64. */
    images: string[];
    tiles: Tile[];
  };
  profile: Pick<Profile, 'description' | 'creators' | 'softwares' | 'works' | 'packages' | 'notes'>;
  imports: { folder: string; name?: string; version?: string; bytes: number }[];
}

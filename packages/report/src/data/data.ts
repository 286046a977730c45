// What the report page shows. The page runs in a browser, so this imports nothing that needs Node.
import type { Profile } from '@omoospace/core/browser';
import type { Picture } from '../thumbnails/frame/placeholders';
import type { CommandTarget } from './commands';
import type { ReportLinks } from './link-data';

export { count, formatBytes, formatNumber, printable } from '@omoospace/core/browser';
export { type Picture, PLACEHOLDERS } from '../thumbnails/frame/placeholders';
export { commandOf } from './commands';

/** The first and the last number of a run. */
export type Range = [first: number, last: number];

export interface Frames {
  count: number;
  /** The frames that exist, `step` apart. */
  runs: Range[];
  step?: number;
  gaps: Range[];
  /** The frames that have no bytes. */
  empty?: Range[];
  /** Set if it starts late or stops short: the shot or the scene that has more frames. */
  expected?: { by: string; count: number };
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
  /** Which version it is. Unset where there are no versions. */
  mark?: 'latest' | 'earlier' | 'copy';
  /** Why it is out of date. */
  stale?: string;
  /** Set for a scene that cannot load all that it needs. */
  broken?: true;
  /** For a content that a build has made, a sentence on that. */
  built?: string;
  picture?: Picture;
}

/** A shot or an asset on the contact sheet, with the item that its picture shows. */
export interface Tile {
  route: string;
  /** Set for a shot. Those come first, in the order of the cut. */
  shot?: 'rendered' | 'unrendered';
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
  /** A shot's status. */
  status?: string;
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
  /** Why it has no command, though `check` knows a fix. */
  obstacle?: string;
}

export interface Share {
  name: string;
  bytes: number;
  files: number;
}

/** What one `clean` command would take. */
export interface Cleaning {
  bytes: number;
  files: number;
  /** Unset if it would take nothing. */
  command?: string;
  /** What it would leave, with one of those and why that stays. */
  kept?: { bytes: number; files: number; path: string; reason: string };
  /** Why it would not run. */
  refusal?: string;
}

export interface DiskUse {
  total: Share;
  mainFolders: Share[];
  contentTypes: Share[];
  /** The sources and contents, which is what the tree counts. */
  inTree: Share;
  /** The rest of the total, by main folder. */
  beyondTree: Share[];
  cleaning: Record<'autosaves' | 'versions' | 'staged' | 'trash', Cleaning>;
  /** If false, a command searches more files than the report did, and so may take less. */
  isCleaningExact: boolean;
  /** The folders that could not be measured. */
  unreadable: string[];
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

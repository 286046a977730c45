// The data of the Links view. The page uses this too. A number is an index into `ReportLinks.paths`.
import type { ReportFinding } from './data';

export type LinkState = 'found' | 'missing' | 'outside' | 'unknown' | 'output';

/**
 * How a file uses another, if not by a link that leads to it. `lost` is a link that leads to no
 * file. `mention` is a name in a scene, and `note` one in a script or a text.
 */
export type UseKind = 'lost' | 'mention' | 'note' | 'companion' | 'symlink' | 'listed';

export type ReportLink = [target: number, state: LinkState, kind?: UseKind];

export type LinkFinding = Pick<ReportFinding, 'rule' | 'severity' | 'message' | 'command'>;

/** A file that uses others. Most are scenes. */
export interface ReportScene {
  path: number;
  links: ReportLink[];
  findings?: LinkFinding[];
  /** Set if `links` does not check it, as with an old version, a script, or another omoospace's scene. */
  unchecked?: 'older' | 'other';
  /** Set if it cannot load all that it needs: itself if the fault is its own, or else the next file on the way there. */
  broken?: number;
}

export interface ReportLinks {
  errors: number;
  warnings: number;
  /** What was not checked, a sentence each. */
  remarks: string[];
  paths: string[];
  /** For each path, the route of its subspace. Empty if it has none. */
  routes: string[];
  /** A file, and a folder or a sequence that holds it. */
  parts: [part: number, whole: number][];
  /** The direct uses only. The page follows them, since all indirect ones would not fit. */
  scenes: ReportScene[];
}

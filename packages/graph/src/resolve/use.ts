import type { ResolvedLink } from './resolved';

/**
 * `certain` is a link that is known to lead there. `likely` is a name in a scene, and `possible` one
 * in a script or a note. `unlikely` is a list that only keeps a record.
 */
export type Certainty = 'certain' | 'likely' | 'possible' | 'unlikely';

/** How a text spells the path that it mentions. */
export interface Spelling {
  isFolder: boolean;
  /** Set if the path is relative to the folder of `by`: its number of leading `..`. */
  climbs?: number;
  /** Whether the path starts from some other folder, so that no move keeps it valid. */
  isAnchored: boolean;
  /** How many names of the target's path it spells, from the last. */
  depth: number;
}

type UseDetails =
  /**
   * `written` is the target with any tokens, and `files` are its matches. The paths in `link` start
   * from the omoospace of `by`.
   */
  | { kind: 'link'; link: ResolvedLink; written: string; files: readonly string[] }
  | ({ kind: 'mention' } & Spelling)
  | { kind: 'companion' }
  /** `text` is what the symbolic link holds. */
  | { kind: 'symlink'; text: string }
  /** `owner` is the work or the package, as in `the work Heart`. */
  | { kind: 'listed'; owner: string };

/** One file uses another file, or a folder. */
export type Use = { by: string; target: string; certainty: Certainty } & UseDetails;

export type UseOf<Kind extends Use['kind']> = Extract<Use, { kind: Kind }>;

/** Only a use that a program follows by itself is transitive. */
export const isFollowed = ({ kind, certainty }: Use) =>
  kind === 'mention' ? certainty === 'likely' : kind !== 'listed' && certainty === 'certain';

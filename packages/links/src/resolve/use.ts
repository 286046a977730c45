import type { Resolved } from './resolved';

/**
 * `certain` is a link that is known to lead there. `likely` is a name in a scene, and `possible` one
 * in a script or a note. `unlikely` is a list that only keeps a record.
 */
export type Certainty = 'certain' | 'likely' | 'possible' | 'unlikely';

/** How a text spells the path that it mentions. */
export interface Spelling {
  isFolder: boolean;
  /** Set where the path leads there from the folder of `by`: how many times it first steps up. */
  climbs?: number;
  /** Whether it starts from some other folder, so that no move keeps it true. */
  isAnchored: boolean;
  /** How many names of the target's path it spells, from the last. */
  depth: number;
}

type Means =
  /** `written` is its target with any tokens, and `files` are all that this is. The paths in `link` start from the omoospace of `by`. */
  | { kind: 'link'; link: Resolved; written: string; files: readonly string[] }
  | ({ kind: 'mention' } & Spelling)
  | { kind: 'companion' }
  /** `text` is what the symbolic link holds. */
  | { kind: 'symlink'; text: string }
  /** `owner` is the work or the package, as in `the work Heart`. */
  | { kind: 'listed'; owner: string };

/** One file uses another file, or a folder. */
export type Use = { by: string; target: string; certainty: Certainty } & Means;

export type UseOf<Kind extends Use['kind']> = Extract<Use, { kind: Kind }>;

/** Only what a program follows by itself leads on to further files. */
export const isFollowed = ({ kind, certainty }: Use) =>
  kind === 'mention' ? certainty === 'likely' : kind !== 'listed' && certainty === 'certain';

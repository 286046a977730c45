import type { Step } from '@omoospace/core/names';
import type { CutClip, ShotFacts } from '@omoospace/core/profile';

/** A shot of a list, or a sequence that the list describes. */
export interface Shot extends ShotFacts {
  steps: Step[];
  /** Where the list has it: `shots.csv:3`. */
  label: string;
  /** False for an episode or a sequence. */
  isShot: boolean;
  /** Its place in the cut, if a sheet has a column for that. */
  order?: number;
}

export interface ListedClip extends Omit<CutClip, 'shot'> {
  shot: Shot;
}

export interface ShotList {
  shots: Shot[];
  /** The shots whose status takes them out of the film. */
  omitted: Shot[];
  /** What a timeline shows, in order. A sheet has none. */
  clips?: ListedClip[];
  /** Notes on what was skipped or assumed. */
  notes: string[];
}

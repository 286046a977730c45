export type Level = 'episode' | 'sequence' | 'shot';

/** One name of a route, as a list writes it. A bare number such as `10` needs its level to become a name. */
export interface Step {
  text: string;
  level?: Level;
  /** The whole cell, where that says more than the name: `SQ010 - The beach`. */
  title?: string;
  /** True for a word from a clip's name, which may not be part of the route. */
  isGuessed?: boolean;
}

export interface Facts {
  frames?: number;
  /** Frames per second. */
  rate?: number;
  description?: string;
}

/** A shot of a list, or a sequence that the list describes. */
export interface Shot extends Facts {
  steps: Step[];
  /** Where the list has it: `shots.csv:3`. */
  label: string;
  /** False for an episode or a sequence. */
  isShot: boolean;
}

export interface ShotList {
  shots: Shot[];
  /** Notes on what was skipped or assumed. */
  notes: string[];
}

import type { OmoospaceError } from '@omoospace/core/base';
import type { Step } from '@omoospace/core/names';

/** A video clip in a cut. All times are in frames at the cut's rate. A later clip covers an earlier one. */
export interface Clip {
  label: string;
  /** Its own name, and then those of its file and its reel. */
  names: string[];
  markers: Marker[];
  start: number;
  frames: number;
  /** What a dissolve or a wipe shows of it before its start, and after its end. */
  lead?: number;
  tail?: number;
  /** Where in its media it starts. A retimed clip has none. */
  sourceStart?: number;
  isRetimed?: boolean;
  /** Where its media starts, if the list says so. */
  mediaStart?: number;
  /** Set if its source times are known to be the numbers of an image sequence. */
  isNumbered?: boolean;
  /** The nested sequences that it lies in. */
  within?: Step[];
  /** What is wrong with it, which matters only if it is a shot. */
  fault?: OmoospaceError;
}

export interface Marker {
  text: string;
  /** From the clip's start. */
  at: number;
  /** The length. Most markers are points, with no length or a length of 1. */
  frames?: number;
}

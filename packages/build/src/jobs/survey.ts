import type { OmoospaceError } from '@omoospace/core/base';
import type { Rendering } from '@omoospace/formats';
import type { Inputs } from './inputs';
import type { Job } from './job';
import type { Outputs } from './outputs';
import type { Snapshot } from './snapshot';

/** What a job reads and writes, as one snapshot shows it. */
export interface Survey {
  job: Job;
  snapshot: Snapshot;
  inputs: Inputs;
  /** These two are unset if the scene cannot be read here, or with a `problem`. */
  rendering?: Rendering;
  outputs?: Outputs;
  /** Why its outputs cannot be known. */
  problem?: OmoospaceError;
}

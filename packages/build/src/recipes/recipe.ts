import type { FrameKeys } from '../frames/frame-keys';
import type { Job } from '../jobs/job';
import type { JobScene, Outputs } from '../jobs/outputs';
import type { Survey } from '../jobs/survey';
import type { Target } from '../jobs/target';
import type { StartOptions } from '../programs/program';

/** One run of a job's program. */
export interface Task extends Required<Omit<Survey, 'problem'>> {
  /** The absolute path of the program. */
  executable: string;
  /** Unset for an output that has no separate frames. */
  frames?: readonly number[];
  /** The hidden folder that stands for a target's `base`. What is in it at the end is the output. */
  stageOf(target: Target): string;
  /** A folder for files that are no output. */
  scratch: () => string;
  /** Rejects unless the program exits with 0. */
  start(args: readonly string[], options?: StartOptions): Promise<void>;
  /** Names the program, with its version. */
  madeBy(program: string): void;
  /** The program has read these inputs, and will not look at them again. */
  hasRead(isRead: (full: string) => boolean): Promise<void>;
  /** Puts one frame in place while the program goes on. */
  finished(frame: number, staged: readonly string[]): Promise<void>;
  /** The frames depend on each other in a way that their keys do not show. */
  distrustKeys(): void;
}

export interface Recipe {
  /** The name by which its program is sought. */
  programOf(job: Job): string;
  /** Set if its program uses one core, so that several jobs can run at once. */
  isLight?: true;
  /** Throws if they cannot be known. */
  outputsOf(scene: JobScene): Outputs;
  /** Whether the program chooses where it writes, and so has no stage. */
  writesInPlace?(job: Job): boolean;
  /** Whether a task's frames must follow each other. */
  needsRanges?: true;
  /** Set where one output must not mix two versions of the program. */
  versionOf?(executable: string): Promise<string>;
  /** Undefined where only whole files can tell. */
  keysOf?(survey: Survey): Promise<Partial<FrameKeys> | undefined>;
  run(task: Task): Promise<void>;
}

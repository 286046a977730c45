import { dirname, join, relative } from 'node:path';
import {
  cannot,
  counted,
  counterFor,
  InUseError,
  OmoospaceError,
  pathFrom,
  suggestCommand,
} from '@omoospace/core/base';
import {
  flushFolder,
  type Interruption,
  OWN_FOLDER,
  UNINTERRUPTED,
  withInterruption,
} from '@omoospace/core/disk';
import { Journal, MARK } from './journal';
import { type StepContext, perform } from './perform';
import { pathsOfStep, type Step } from './steps';
import { type PlannedScenes, WriteAhead } from './write-ahead';

/** How the plan saw the files. */
export interface Expected {
  planned?: PlannedScenes;
  /** Runs at the last instant before each step, and throws if it must not be made. */
  admit?: (step: Step) => void;
  outside?: StepContext['outside'];
}

const KEPT_ORIGINAL =
  'it is the scene from before its relinking. The later one is gone or cannot be read, and was left as it is.';
const isKeptOriginal = (root: string, path: string) => dirname(path) === join(root, OWN_FOLDER);

export function describeKept(root: string, kept: readonly string[]): string[] {
  return kept.map(
    (path) =>
      `KEPT ${pathFrom(root, path) ?? path}: ${isKeptOriginal(root, path) ? KEPT_ORIGINAL : 'it was saved to during its move, or could not be removed. Compare it with what has moved.'}`,
  );
}

/** Creations are not flushed: there may be 100,000, and no data is lost if a power cut reverts one. */
const isCreation = (step: Step) =>
  step.do === 'make-folder' || (step.do === 'write' && step.before === undefined);

/** One journal, and the position to run it to. */
export interface JournalRun extends Expected {
  root: string;
  journal: Journal;
  /** How many of its steps are made at the end: none, or all. */
  target: number;
  /** The steps to skip. */
  unmade?: ReadonlySet<number>;
}

/**
 * Runs journals forward to their end or back to their start. The first is the main journal. After a
 * failure or Ctrl-C all are rolled back. Returns the paths that had to be kept.
 */
export function runJournals(runs: readonly [JournalRun, ...JournalRun[]]): Promise<string[]> {
  const [main, ...parts] = runs;
  const starts = new Map(runs.map((run) => [run, run.journal.position]));
  const kept: string[] = [];
  const attempt = async (run: JournalRun, task: () => Promise<void> | void) => {
    try {
      return void (await task());
    } catch (error) {
      const failure = cannot('write', 'the journal', error, '');
      if (run === main) return failure;
      const Fault = failure instanceof InUseError ? InUseError : OmoospaceError;
      const where = relative(main.root, run.root);
      return new Fault(failure.code, `In ${where}: ${failure.problem}`, failure.remedy);
    }
  };

  return withInterruption(async (interruption) => {
    let failure: OmoospaceError | undefined;
    // The parts are opened first, so that all count as unfinished from the main journal's first mark on.
    for (const run of parts)
      failure ??= await attempt(run, () => markDirection(run.journal, run.target));
    for (const run of runs) {
      const ahead = run.planned && new WriteAhead(run.root, run.journal.steps, run.planned);
      failure ??= await attempt(run, () =>
        runSteps(run, run.target, kept, interruption, ahead).finally(() => ahead?.drop()),
      );
    }
    let rollbackFailure: OmoospaceError | undefined;
    for (const run of failure ? runs.toReversed() : []) {
      const own = await attempt(run, () =>
        runSteps(run, starts.get(run) ?? 0, kept, UNINTERRUPTED),
      );
      rollbackFailure ??= own;
    }
    if (!rollbackFailure && runs.every(isAtAnEnd)) {
      runs.forEach(flush);
      for (const { journal } of runs) journal.finish();
    } else for (const { journal } of runs) journal.close();
    if (!failure) return kept;

    const remedy = failure instanceof InUseError ? failure.remedy : 'Mend that, then try again.';
    const retry = failure.code === 'interrupted' ? '' : ` ${remedy}`;
    const rest = main.journal.isKept
      ? `mend that, then run "${suggestCommand('undo')}"`
      : 'the rest stays';
    const outcome = rollbackFailure
      ? `Rolling back failed too. ${rollbackFailure.problem} No file is lost: ${rest}.`
      : `All was rolled back.${retry}`;
    throw new OmoospaceError(
      failure.code,
      failure.problem,
      [outcome, ...describeKept(main.root, kept)].join(' '),
    );
  });
}

function markDirection(journal: Journal, end: number): void {
  if (journal.position !== end) journal.note(end > journal.position ? MARK.forward : MARK.back);
}

async function runSteps(
  { root, journal, target, unmade, admit, outside }: JournalRun,
  end: number,
  kept: string[],
  interruption: Interruption,
  ahead?: WriteAhead,
): Promise<void> {
  markDirection(journal, end);
  const context = { root, onCopy: () => journal.note(MARK.copying), interruption, ahead, outside };
  const countOne = counterFor(
    end > journal.position ? 'Making changes' : 'Taking changes back',
    Math.abs(end - journal.position),
  );
  for (let step = journal.next; step && journal.position !== end; step = journal.next) {
    const looking = interruption.look();
    if (looking) await looking;
    if (end === target) admit?.(step);
    const pending = unmade?.has(journal.nextIndex) ? undefined : perform(step, context);
    const left = pending && (await pending);
    if (left) kept.push(left);
    journal.advance();
    countOne();
  }
}

const isAtAnEnd = ({ journal: { position, steps }, unmade }: JournalRun) =>
  position === 0 || (position === steps.length && !unmade?.size);

/** The log must not say that all is done while a power cut could still take a rename back. */
function flush({ root, journal }: JournalRun): void {
  const paths = journal.steps.filter((step) => !isCreation(step)).flatMap(pathsOfStep);
  const folders = new Set(paths.map((path) => dirname(path)));
  for (const folder of counted('Flushing folders', folders)) flushFolder(join(root, folder));
}

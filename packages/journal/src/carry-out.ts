import { dirname, join } from 'node:path';
import { cannot, InUseError, OmoospaceError } from '@omoospace/core/base/error';
import { pathFrom } from '@omoospace/core/base/paths';
import { OWN_FOLDER, readChangeState } from '@omoospace/core/disk/change-state';
import { flushFolder } from '@omoospace/core/disk/flush';
import {
  type Interruption,
  UNINTERRUPTED,
  withInterruption,
} from '@omoospace/core/disk/interruption';
import { Journal, MARK } from './journal';
import { assertUnlocked, pause, WAIT_MS, withLock } from './lock';
import { type Context, perform } from './perform';
import { pathsOfStep, type Step } from './steps';
import { type Planned, WriteAhead } from './write-ahead';

/** How the plan saw the files. */
export interface Expected {
  planned?: Planned;
  /** Runs at the last instant before each step, and throws if it must not be made. */
  admit?: (step: Step) => void;
  outside?: Context['outside'];
}

/**
 * Makes all of the steps or none, under a lock and with a journal that `undo` can reverse. Gives
 * what the user must be told.
 */
export function carryOut(
  root: string,
  command: string,
  steps: readonly Step[],
  expected: Expected = {},
): Promise<string[]> {
  return withLock(root, async () => {
    assertNotCutOff(root);
    const journal = Journal.begin(root, command, steps);
    return describeKept(root, await travel(root, journal, steps.length, expected));
  });
}

const SPARE =
  'it is the scene from before its relinking. The later one is gone or cannot be read, and was left as it is.';
const isSpare = (root: string, path: string) => dirname(path) === join(root, OWN_FOLDER);

export function describeKept(root: string, kept: readonly string[]): string[] {
  return kept.map(
    (path) =>
      `KEPT ${pathFrom(root, path) ?? path}: ${isSpare(root, path) ? SPARE : 'it was saved to during its move, or could not be removed. Compare it with what has moved.'}`,
  );
}

/** Refuses to build on an omoospace that is half reorganised. `undo` is the command that mends it. */
export function assertAtRest(root: string, undo?: string): void {
  assertUnlocked(root);
  assertNotCutOff(root, undo);
}

/** As `assertAtRest`, after a moment's wait for a run that is still going. */
export async function waitForRest(root: string, undo?: string): Promise<void> {
  const giveUpAt = Date.now() + WAIT_MS;
  // A run that ends between two looks at the disk seems cut off, but only once.
  for (let state = readChangeState(root); state.unfinished;) {
    await pause();
    const before = state;
    state = readChangeState(root);
    const isCutOff = state.unfinished === 'cut-off' && state.mark === before.mark;
    if (isCutOff || Date.now() >= giveUpAt) return assertAtRest(root, undo);
  }
}

export function assertNotCutOff(root: string, undo = 'nx g omoospace:undo'): void {
  if (!Journal.isLastCutOff(root)) return;
  throw new OmoospaceError(
    'exists',
    `"${Journal.last(root)?.command}" was cut off, and the omoospace may be half reorganised.`,
    `Run "${undo}" to restore it.`,
  );
}

/** There may be a hundred thousand, and one that a power cut takes back loses nothing. */
const isCreation = (step: Step) =>
  step.do === 'make-folder' || (step.do === 'write' && step.before === undefined);

/**
 * Takes the disk to either end of a journal's steps, passing over those in `unmade`. After a
 * failure or Ctrl-C it goes back to where it started. Gives the paths of what had to be kept.
 */
export function travel(
  root: string,
  journal: Journal,
  target: number,
  { unmade = new Set(), planned, admit, outside }: Expected & { unmade?: ReadonlySet<number> },
): Promise<string[]> {
  const [start, kept] = [journal.position, [] as string[]];
  const walk = async (end: number, interruption: Interruption, ahead?: WriteAhead) => {
    try {
      if (journal.position === end) return undefined;
      journal.note(end > journal.position ? MARK.forward : MARK.back);
      const onCopy = () => journal.note(MARK.copying);
      const context = { root, onCopy, interruption, ahead, outside };
      for (let step = journal.next; step && journal.position !== end; step = journal.next) {
        const looking = interruption.look();
        if (looking) await looking;
        const isUnmade = unmade.has(journal.nextIndex);
        if (end === target) admit?.(step);
        const pending = isUnmade ? undefined : perform(step, context);
        const left = pending && (await pending);
        if (left) kept.push(left);
        journal.advance();
      }
      return undefined;
    } catch (error) {
      return cannot('write', 'the journal', error, '');
    }
  };

  return withInterruption(async (interruption) => {
    const ahead = planned && new WriteAhead(root, journal.steps, planned);
    const failure = await walk(target, interruption, ahead).finally(() => ahead?.drop());
    const stuck = failure && (await walk(start, UNINTERRUPTED));
    const isAllMade = journal.position === journal.steps.length && unmade.size === 0;
    if (!stuck && (journal.position === 0 || isAllMade)) {
      // The log must not say that all is done while a power cut could still take a rename back.
      const paths = journal.steps.filter((step) => !isCreation(step)).flatMap(pathsOfStep);
      for (const folder of new Set(paths.map((path) => dirname(path))))
        flushFolder(join(root, folder));
      journal.finish();
    } else journal.close();

    if (!failure) return kept;
    const remedy = failure instanceof InUseError ? failure.remedy : 'Mend that, then try again.';
    const retry = failure.code === 'interrupted' ? '' : ` ${remedy}`;
    const rest = journal.isKept ? 'mend that, then run "nx g omoospace:undo"' : 'the rest stays';
    const outcome = stuck
      ? `Rolling back failed too. ${stuck.problem} No file is lost: ${rest}.`
      : `All was rolled back.${retry}`;
    throw new OmoospaceError(
      failure.code,
      failure.problem,
      [outcome, ...describeKept(root, kept)].join(' '),
    );
  });
}

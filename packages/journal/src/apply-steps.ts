import { OmoospaceError, suggestCommand, ignoringFsErrors } from '@omoospace/core/base';
import { type JournalGroup, readChangeState } from '@omoospace/core/disk';
import { beginPart, jointOf } from './joint';
import { Journal } from './journal';
import { assertUnlocked, pause, WAIT_MS, withLocks } from './lock';
import type { Step } from './steps';
import { describeKept, type Expected, type JournalRun, runJournals } from './run-journals';

/** What a change does in another omoospace. */
export interface Part extends Expected {
  root: string;
  steps: readonly Step[];
}

interface Afterwards {
  /** Runs once all steps are made, still under the locks. Returns messages for the user. */
  afterwards?: () => Promise<string[]>;
}

/**
 * Makes all of the steps or none, under a lock and with a journal that `undo` can reverse. Each of
 * `others` gets its own lock and journal too. Returns messages for the user.
 */
export function applySteps(
  root: string,
  command: string,
  steps: readonly Step[],
  { afterwards, ...expected }: Expected & Afterwards = {},
  others: readonly Part[] = [],
): Promise<string[]> {
  const roots = [root, ...others.map((part) => part.root)];
  return withLocks(roots, async () => {
    for (const each of roots) assertNotCutOff(each);
    const joint = others.length > 0 ? jointOf(root, roots.slice(1)) : undefined;
    const runs: JournalRun[] = [];
    try {
      for (const part of others) {
        const journal = beginPart(
          part,
          command,
          joint as JournalGroup,
          root,
          Journal.nextNumber(root),
        );
        runs.push({ ...part, journal, target: part.steps.length });
      }
      const journal = Journal.begin(root, { command, steps, joint });
      runs.unshift({ ...expected, root, journal, target: steps.length });
    } catch (error) {
      for (const { journal } of runs) ignoringFsErrors(() => journal.finish());
      throw error;
    }
    const kept = describeKept(root, await runJournals(runs as [JournalRun, ...JournalRun[]]));
    return [...kept, ...((await afterwards?.()) ?? [])];
  });
}

/** Refuses to build on an omoospace that is half reorganised. `undo` is the command that mends it. */
export function assertNoUnfinishedChange(root: string, undo?: string): void {
  assertUnlocked(root);
  assertNotCutOff(root, undo);
}

/** As `assertNoUnfinishedChange`, after a moment's wait for a run that is still going. */
export async function waitForRunningChange(root: string, undo?: string): Promise<void> {
  const giveUpAt = Date.now() + WAIT_MS;
  // A run that ends between two disk reads looks cut off, but only for one poll.
  for (let state = readChangeState(root); state.unfinished;) {
    await pause();
    const before = state;
    state = readChangeState(root);
    const isCutOff = state.unfinished === 'cut-off' && state.mark === before.mark;
    if (isCutOff || Date.now() >= giveUpAt) return assertNoUnfinishedChange(root, undo);
  }
}

export function assertNotCutOff(root: string, undo?: string): void {
  if (!Journal.isLastCutOff(root)) return;
  throw new OmoospaceError(
    'exists',
    `"${Journal.last(root)?.command}" was cut off, and the omoospace may be half reorganised.`,
    `Run "${undo ?? suggestCommand('undo')}" to restore it.`,
  );
}

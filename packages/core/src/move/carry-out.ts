import { cannot, OmoospaceError } from '../error';
import { Journal, MARK } from './journal';
import { assertUnlocked, withLock } from './lock';
import { clearUp, perform, tookEffect } from './perform';
import type { Step } from './steps';

/** Makes all of the steps or none, under a lock and with a journal that `undo` can reverse. */
export function carryOut(root: string, command: string, steps: readonly Step[]): Promise<void> {
  return withLock(root, async () => {
    assertNotCutOff(root);
    await travel(root, await Journal.begin(root, command, steps), steps.length);
  });
}

/** Refuses to build on an omoospace that is half reorganised. `undo` is the command that mends it. */
export function assertAtRest(root: string, undo?: string): void {
  assertUnlocked(root);
  assertNotCutOff(root, undo);
}

function assertNotCutOff(root: string, undo = 'nx g omoospace:undo'): void {
  if (!Journal.isLastCutOff(root)) return;
  throw new OmoospaceError(
    'exists',
    `"${Journal.last(root)?.command}" was cut off, and the omoospace may be half reorganised.`,
    `Run "${undo}" to restore it.`,
  );
}

/** Takes the disk to either end of a journal's steps. After a failure it goes back to where it started. */
export async function travel(root: string, journal: Journal, target: number): Promise<void> {
  const start = journal.position;
  const failure = await walk(root, journal, target);
  const stuck = failure && (await walk(root, journal, start));
  const isAtAnEnd = journal.position === 0 || journal.position === journal.steps.length;
  if (!stuck && isAtAnEnd) journal.finish();
  else journal.close();

  if (!failure) return;
  throw new OmoospaceError(
    failure.code,
    failure.problem,
    stuck
      ? `Rolling back failed too. ${stuck.problem} No file is lost: mend that, then run "nx g omoospace:undo".`
      : 'All was rolled back. Mend that, then try again.',
  );
}

async function walk(root: string, journal: Journal, target: number) {
  try {
    if (journal.position === target) return undefined;
    journal.note(target > journal.position ? MARK.forward : MARK.back);
    const onCopy = () => journal.note(MARK.copying);
    for (let step = journal.next; step && journal.position !== target; step = journal.next) {
      const pending = perform(root, step, onCopy);
      if (pending) await pending;
      journal.advance();
    }
    return undefined;
  } catch (error) {
    // Only a copy can fail half way.
    if (journal.isCopying) await settle(root, journal).catch(() => undefined);
    return cannot('write', 'the journal', error, '');
  }
}

/** Brings the journal level with the disk, where the step in flight may or may not have been made. */
export async function settle(root: string, journal: Journal): Promise<void> {
  const step = journal.next;
  if (!step) return;
  await clearUp(root, step, journal.isCopying);
  if (tookEffect(root, step)) journal.advance();
}

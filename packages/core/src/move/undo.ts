import { join } from 'node:path';
import { realDisk } from '../disk/disk';
import { OmoospaceError } from '../error';
import { describeSteps } from '../format/moves';
import { count } from '../format/text';
import { baseName, parentPath } from '../paths';
import type { Plan } from '../plan/plan';
import { settle, travel } from './carry-out';
import { Draft } from './draft';
import { Journal } from './journal';
import { assertUnlocked, withLock } from './lock';
import { isViewerLitter, tookEffect } from './perform';
import { reversed, type Step } from './steps';

/** Reverses the last reorganisation, or as much of it as was made before it was cut off. */
export function planUndo(root: string, { forget = false } = {}): Plan {
  assertUnlocked(root);
  if (forget) return planForget(root);
  const journal = lastJournal(root);
  const { command, next } = journal;
  if (next && tookEffect(root, next))
    journal.position += next === journal.steps[journal.position] ? 1 : -1;
  const steps = stepsBack(journal);
  // What a killed run left must be cleared up before the way can be judged.
  if (!Journal.isLastCutOff(root)) assertWayIsClear(root, command, steps);

  const finish = () =>
    withLock(root, async () => {
      const current = lastJournal(root);
      try {
        await settle(root, current);
        assertWayIsClear(root, current.command, stepsBack(current));
        await travel(root, current, 0);
      } finally {
        current.close();
      }
      return [`Undid "${current.command}".`];
    });
  return { root, actions: [], notes: [`UNDO ${command}`, ...describeSteps(steps)], finish };
}

function planForget(root: string): Plan {
  const finish = () =>
    withLock(root, () => {
      if (!Journal.forgetLast(root)) throw nothingToUndo();
      return Promise.resolve(['Dropped the last journal. No other file was changed.']);
    });
  return { root, actions: [], notes: ['FORGET the last reorganisation'], finish };
}

function lastJournal(root: string): Journal {
  const journal = Journal.last(root);
  if (journal) return journal;
  throw nothingToUndo();
}

function nothingToUndo(): OmoospaceError {
  return new OmoospaceError(
    'not-found',
    'There is nothing to undo.',
    'Only rename, fix, adopt, convert and "subspace --collect" can be undone, in the clone that ran them.',
  );
}

function stepsBack({ steps, position }: Journal): Step[] {
  return steps.slice(0, position).reverse().map(reversed);
}

/** Tries the steps on a draft first, so that a refusal changes nothing. */
function assertWayIsClear(root: string, command: string, steps: readonly Step[]): void {
  const draft = new Draft(realDisk, root, true);
  const obstacles = steps.flatMap((step) => tryOn(draft, step) ?? []);
  if (obstacles.length === 0) return;
  const more = obstacles.length > 3 ? `, and ${count(obstacles.length - 3, 'more change')}` : '';
  throw new OmoospaceError(
    'exists',
    `"${command}" cannot be undone: ${obstacles.slice(0, 3).join(', ')}${more}.`,
    'Take those changes back first, or pass --forget to keep things as they are.',
  );
}

/** Gives what is in the step's way, if anything is. */
function tryOn(draft: Draft, step: Step): string | undefined {
  const shown = (path: string) => draft.itemAt(path)?.origin?.path ?? path;
  const whyNotFree = (path: string) => {
    if (draft.itemAt(path)) return `${shown(path)} is in the way`;
    const folder = parentPath(path);
    return draft.follow(join(draft.root, folder)) === 'folder' ? undefined : `${folder} is gone`;
  };

  if (step.do === 'move') {
    const { from, to } = step;
    const obstacle = draft.itemAt(from) ? whyNotFree(to) : `${from} is gone`;
    if (!obstacle) draft.move([{ from, folder: parentPath(to), name: baseName(to) }]);
    return obstacle;
  }
  const { path } = step;
  const absolute = join(draft.root, path);
  if (step.do === 'make-folder') return whyNotFree(path) ?? void draft.makeFolder(path);
  if (!draft.itemAt(path)) return `${path} is gone`;
  if (step.do === 'write') {
    const before = Buffer.from(step.before ?? '', 'base64');
    const held = draft.follow(absolute) === 'file' && draft.read(absolute, before.length);
    if (!held || !held.equals(before)) return `${shown(path)} has been edited since`;
    if (step.after !== undefined) return void draft.write(path, Buffer.from(step.after, 'base64'));
  } else {
    const [added] = draft.namesIn(path).filter((name) => !isViewerLitter(name));
    if (added) return `${shown(`${path}/${added}`)} would be left without its folder`;
  }
  return void draft.remove(path);
}

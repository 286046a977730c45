import fs from 'node:fs';
import { join } from 'node:path';
import { OmoospaceError, tolerating } from '@omoospace/core/base/error';
import { count } from '@omoospace/core/base/text';
import { discard } from '@omoospace/core/disk/busy';
import { CACHE_FOLDER } from '@omoospace/core/disk/cache-folder';
import { OWN_FOLDER } from '@omoospace/core/disk/change-state';
import type { Plan } from '@omoospace/core/plan/plan';
import {
  assertNoLink,
  assertUnlocked,
  clearUp,
  describeKept,
  describeSteps,
  Gone,
  isAddition,
  isRelink,
  isTrashing,
  Journal,
  makeOriginal,
  movedFiles,
  newBin,
  prepareTrash,
  reckon,
  type Reckoning,
  type Relink,
  reversed,
  type Step,
  tidyTrash,
  travel,
  withLock,
} from '@omoospace/journal';
import { Unfit } from '@omoospace/links';
import { describeForGit } from '../move/git-notes';
import { type LaterLinks, laterLinks } from './later-links';
import { describeInexact, describeLeft } from './undo-text';

export interface UndoRequest {
  /** Drops the last journal, and changes nothing else. */
  forget?: boolean;
  /** Goes on though a link will break. */
  force?: boolean;
}

/** Reverses the last change, or as much of it as was made before it was cut off. */
export async function planUndo(root: string, { forget, force }: UndoRequest = {}): Promise<Plan> {
  assertUnlocked(root);
  if (forget) return planForget(root);
  const journal = lastJournal(root);
  const { command } = journal;
  const reckoning = reckon(root, journal);
  // What a killed run left must be cleared up before the way can be judged.
  if (!journal.isCutOff) assertWayIsClear(command, reckoning);
  const made = madeSteps(journal, reckoning);
  const { undone } = reckoning;
  const later = journal.isCutOff ? undefined : await laterLinks(undone, made, journal.madeAt);
  const broken = later?.broken.length ? ['The undo breaks these links:', ...later.broken] : [];
  if (broken.length > 0 && !force) {
    const failure = new OmoospaceError(
      'broken-link',
      `"${command}" was not undone, since that would break links.`,
      'Mend them in their own programs first, or pass --force.',
    );
    return { root, actions: [], notes: broken, failure };
  }

  // What a killed run had set aside only seems to be gone.
  const foretold = new Set(journal.isCutOff ? [] : describeLeft(reckoning.left));
  // What returns from the trash is to git what it was before.
  const forGit = made.some(isTrashing) ? [] : describeForGit(undone, movedFiles(undone));
  const notes = [
    `UNDO ${command}`,
    ...describeSteps(made.toReversed().map(reversed)),
    ...foretold,
    ...describeInexact(root, journal),
    ...(later?.notes ?? []),
    ...broken,
    ...forGit,
  ];
  const finish = async () => {
    const lines = await withLock(root, () => reverse(root, journal, later));
    if (journal.madeRoot) removeIfEmpty(root);
    return lines.filter((line) => !foretold.has(line));
  };
  return { root, actions: [], notes, finish };
}

const madeSteps = ({ steps }: Journal, { position, unmade }: Reckoning) =>
  steps.filter((_, index) => index < position && !unmade.has(index));

async function reverse(root: string, planned: Journal, later?: LaterLinks): Promise<string[]> {
  const journal = lastJournal(root);
  const { command } = journal;
  if (journal.base !== planned.base || command !== planned.command)
    throw new OmoospaceError(
      'exists',
      `"${planned.command}" is no longer the last change, as "${command}" is now.`,
      'Nothing was changed. See what an undo would do with --dry-run.',
    );
  const bin = newBin();
  let trashings: Extract<Step, { do: 'move' }>[] = [];
  try {
    const kept = journal.isCutOff ? await clearUp(root, journal) : [];
    const now = reckon(root, journal);
    assertWayIsClear(command, now);
    trashings = madeSteps(journal, now)
      .filter(isAddition)
      .map(({ path }) => ({ do: 'move', from: path, to: `${bin}/${path}` }));
    if (trashings.length > 0) {
      assertNoLink(root, bin);
      prepareTrash(root, trashings);
    }
    for (const step of journal.steps.filter(isRelink))
      step.changes.push(...(later?.changes.get(step.original) ?? []));
    journal.catchUp(now.position);
    for (const step of later?.steps ?? []) await makeOriginal(root, step).catch(unreadable(step));
    journal.extend(later?.steps ?? []);
    now.gone.handDown(root);
    const outside = new Map(trashings.map(({ from, to }) => [from, join(root, to)]));
    kept.push(...(await travel(root, journal, 0, { unmade: now.unmade, outside })));
    const but =
      now.left.length > 0 ? `, but for ${count(now.left.length, 'path')} that clean took` : '';
    return [
      ...describeKept(root, kept),
      ...describeLeft(now.left),
      ...(trashings.length > 0 ? [`What it had added is now in ${bin}.`] : []),
      `Undid "${command}"${but}.`,
    ];
  } finally {
    journal.close();
    if (journal.position === 0) tidyTrash(root, journal.steps);
    tidyTrash(root, trashings);
  }
}

/** The plan has tried the scene, so one that no longer takes its changes is being saved. */
const unreadable = (step: Relink) => (error: unknown) => {
  if (!(error instanceof Unfit)) throw error;
  throw new OmoospaceError(
    'unreadable',
    `${step.path} cannot be relinked: ${error.message}.`,
    'Nothing was changed. Try again once it is saved.',
  );
};

function removeIfEmpty(root: string): void {
  tolerating(() => discard(join(root, CACHE_FOLDER)));
  for (const folder of [join(root, OWN_FOLDER), root]) tolerating(() => fs.rmdirSync(folder));
}

function planForget(root: string): Plan {
  const finish = () =>
    withLock(root, async () => {
      // A file that had stepped aside under a hidden name would stay out of sight for good.
      const journal = Journal.lastIfSound(root);
      const kept = journal?.isCutOff ? await clearUp(root, journal) : [];
      if (journal) Gone.forgetting(journal).handDown(root);
      if (!Journal.forgetLast(root)) throw nothingToUndo();
      return [
        ...describeKept(root, kept),
        'Forgot the last change. Its files stay where they are.',
      ];
    });
  return { root, actions: [], notes: ['FORGET the last change'], finish };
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
    'A change can be undone only in the omoospace, and the clone of it, where it was made.',
  );
}

function assertWayIsClear(command: string, { obstacles }: Reckoning): void {
  if (obstacles.length === 0) return;
  const more = obstacles.length > 3 ? `, and ${count(obstacles.length - 3, 'more change')}` : '';
  throw new OmoospaceError(
    'exists',
    `"${command}" cannot be undone: ${obstacles.slice(0, 3).join(', ')}${more}.`,
    'Take those changes back first, or pass --forget to keep things as they are.',
  );
}

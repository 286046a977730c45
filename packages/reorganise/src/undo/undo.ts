import fs from 'node:fs';
import { join, relative } from 'node:path';
import { carryReceiptsBack } from '@omoospace/build';
import { count, OmoospaceError, ignoringFsErrors, ignoringUserErrors } from '@omoospace/core/base';
import { CACHE_FOLDER, discard, OWN_FOLDER } from '@omoospace/core/disk';
import { changesFrom, type Plan, warningNotes } from '@omoospace/core/plan';
import { slashed } from '@omoospace/formats';
import {
  assertNoLink,
  assertUnlocked,
  changesOf,
  cleanUpCutOffStep,
  describeKept,
  describeSteps,
  isAddition,
  isTrashing,
  Journal,
  type JournalRun,
  lastChangeOf,
  movedFiles,
  newBin,
  pathsOfStep,
  planRecovery,
  prepareTrash,
  PurgedPaths,
  type RecoveryPlan,
  reversed,
  runJournals,
  type Step,
  tidyTrash,
  withLocks,
} from '@omoospace/journal';
import { under } from '../impact/link-text';
import { describeForGit } from '../move/git-notes';
import { type LaterLinks, laterLinks } from './later-links';
import { startLaterJournal, addLaterLinks } from './add-later-links';
import { describeInexact, describeLeft } from './undo-text';

export interface UndoRequest {
  /** Drops the last journal, and changes nothing else. */
  forget?: boolean;
  /** Proceeds even if a link will break. */
  force?: boolean;
}

/** Reverses the last change, or as much of it as was made before it was cut off. */
export async function planUndo(start: string, { forget, force }: UndoRequest = {}): Promise<Plan> {
  assertUnlocked(start);
  if (forget) return planForget(start);
  const { journals, absent, droppedIn } = lastChangeOf(lastJournal(start));
  const [journal] = journals;
  const { root, command } = journal;
  if (droppedIn !== undefined)
    return {
      ...planForget(start),
      notes: [
        `"${command}" was undone or forgotten in ${droppedIn}, so only its record is dropped.`,
      ],
    };
  for (const each of journals) assertUnlocked(each.root);
  const isCutOff = journals.some((each) => Journal.isLastCutOff(each.root)) || journal.isCutOff;
  const recovery = planRecovery(root, journal);
  // After a killed run, obstacles can be checked only once its leftovers are cleared up.
  if (!isCutOff) assertNoObstacles(command, recovery);
  const made = madeSteps(journal, recovery);
  const parts = journals.slice(1).map((each) => ({
    root: each.root,
    steps: madeSteps(each, planRecovery(each.root, each)),
  }));
  const stepsByRoot = new Map(
    [{ root, steps: made }, ...parts].map((each) => [each.root, each.steps]),
  );
  const { undone } = recovery;
  const later = isCutOff ? undefined : await laterLinks(undone, stepsByRoot, journal.madeAt);
  const from = (folder: string) => slashed(relative(root, folder));
  const lost = [
    ...absent.map((each) => `  ${from(each)} was relinked too, and cannot be reached`),
    ...(later?.broken ?? []),
  ];
  const broken = under('The undo breaks these links:', lost);
  if (broken.length > 0 && !force) {
    const failure = new OmoospaceError(
      'broken-link',
      `"${command}" was not undone, since that would break links.`,
      'Mend them in their own programs first, or pass --force.',
    );
    return { root, actions: [], notes: broken, failure };
  }

  // Files that a killed run had set aside only seem to be gone.
  const announced = new Set(isCutOff ? [] : describeLeft(recovery.left));
  // Files restored from the trash get their old git status back.
  const forGit = made.some(isTrashing) ? [] : describeForGit(undone, movedFiles(undone));
  const notes = [
    `UNDO ${command}${root === start ? '' : `, in ${slashed(relative(start, root))}`}`,
    ...describeSteps(made.toReversed().map(reversed)),
    ...parts.flatMap((part) =>
      part.steps.flatMap((step) =>
        pathsOfStep(step).map(
          (path) =>
            `${isAddition(step) ? 'REMOVE' : 'RESTORE the links of'} ${from(part.root)}/${path}`,
        ),
      ),
    ),
    ...announced,
    ...warningNotes(describeInexact(root, journal)),
    ...(later?.notes ?? []),
    ...warningNotes(broken),
    ...forGit,
  ];
  const finish = async () => {
    const roots = new Set([
      ...journals.map((each) => each.root),
      ...(later?.rewrites.keys() ?? []),
    ]);
    const lines = await withLocks([...roots], () => reverse(root, journals, later));
    if (journal.madeRoot) removeIfEmpty(root);
    return lines.filter((line) => !announced.has(line));
  };
  const changes = [
    ...[...stepsByRoot].map(([own, steps]) => [own, steps.toReversed().map(reversed)] as const),
    ...[...(later?.rewrites ?? [])].map(([own, { steps }]) => [own, steps] as const),
  ].flatMap(([own, steps]) => changesFrom(root, own, changesOf(steps)));
  return { root, actions: [], changes, notes, finish };
}

const madeSteps = ({ steps }: Journal, { position, unmade }: RecoveryPlan) =>
  steps.filter((_, index) => index < position && !unmade.has(index));

async function reverse(
  root: string,
  planned: readonly Journal[],
  later?: LaterLinks,
): Promise<string[]> {
  const [journal, ...parts] = planned.map(stillLast) as [Journal, ...Journal[]];
  const { command } = journal;
  const bin = newBin();
  const trashed = new Map<string, Extract<Step, { do: 'move' }>[]>();
  /** Makes room in the trash for what a journal has added, and returns where each addition goes. */
  const trashFor = (own: Journal, recovery: RecoveryPlan) => {
    const moves = madeSteps(own, recovery)
      .filter(isAddition)
      .map(({ path }) => ({ do: 'move', from: path, to: `${bin}/${path}` }) as const);
    if (moves.length > 0) {
      trashed.set(own.root, moves);
      assertNoLink(own.root, bin);
      prepareTrash(own.root, moves);
    }
    return new Map(moves.map(({ from, to }) => [from, join(own.root, to)]));
  };
  try {
    const kept = journal.isCutOff ? await cleanUpCutOffStep(root, journal) : [];
    const now = planRecovery(root, journal);
    assertNoObstacles(command, now);
    const outside = trashFor(journal, now);
    const runs: JournalRun[] = [];
    for (const part of parts) {
      if (part.isCutOff) kept.push(...(await cleanUpCutOffStep(part.root, part)));
      const recovery = planRecovery(part.root, part);
      const { position, unmade } = recovery;
      if (part.steps.some(isAddition)) assertNoObstacles(command, recovery);
      await addLaterLinks(part, position, later?.rewrites.get(part.root));
      runs.push({
        root: part.root,
        journal: part,
        target: 0,
        unmade,
        outside: trashFor(part, recovery),
      });
    }
    await addLaterLinks(journal, now.position, later?.rewrites.get(root));
    for (const [other, rewrites] of later?.rewrites ?? []) {
      if (planned.some((each) => each.root === other)) continue;
      parts.push(await startLaterJournal(journal, other, rewrites));
      runs.push({ root: other, journal: parts.at(-1) as Journal, target: 0 });
    }
    now.gone.handDown(root);
    const pathNow = (path: string) => now.undone.pathNow(path);
    // Receipts follow only a change that was finished, so only that one takes them back.
    const carry = planned[0]?.isCutOff
      ? undefined
      : await carryReceiptsBack({ root, pathNow, journals: [journal, ...parts] });
    kept.push(
      ...(await runJournals([{ root, journal, target: 0, unmade: now.unmade, outside }, ...runs])),
    );
    const but =
      now.left.length > 0 ? `, but for ${count(now.left.length, 'path')} that clean took` : '';
    return [
      ...describeKept(root, kept),
      ...((await carry?.()) ?? []),
      ...describeLeft(now.left),
      ...(trashed.size > 0 ? [`What it had added is now in ${bin}.`] : []),
      `Undid "${command}"${but}.`,
    ];
  } finally {
    for (const each of [journal, ...parts]) each.close();
    if (journal.position === 0) tidyTrash(root, journal.steps);
    for (const [own, moves] of trashed) tidyTrash(own, moves);
  }
}

function stillLast(planned: Journal): Journal {
  const journal = lastJournal(planned.root);
  if (journal.base === planned.base && journal.command === planned.command) return journal;
  throw new OmoospaceError(
    'exists',
    `"${planned.command}" is no longer the last change, as "${journal.command}" is now.`,
    'Nothing was changed. See what an undo would do with --dry-run.',
  );
}

function removeIfEmpty(root: string): void {
  ignoringFsErrors(() => discard(join(root, CACHE_FOLDER)));
  for (const folder of [join(root, OWN_FOLDER), root]) ignoringFsErrors(() => fs.rmdirSync(folder));
}

/**
 * In the change's main omoospace, forgets its journals in all omoospaces. Elsewhere, forgets only
 * the local journal, unless the change was cut off.
 */
function planForget(root: string): Plan {
  const own = Journal.lastIfSound(root);
  const isWhole = own?.joint && (!own.joint.main || Journal.isLastCutOff(root));
  const all = isWhole ? ignoringUserErrors(() => lastChangeOf(own).journals) : undefined;
  const roots = all?.map((each) => each.root).reverse() ?? [root];
  const finish = () =>
    withLocks(roots, async () => {
      const kept: string[] = [];
      for (const each of roots) {
        // A file that was set aside under a hidden name would otherwise stay hidden for good.
        const journal = Journal.lastIfSound(each);
        if (journal?.isCutOff) kept.push(...(await cleanUpCutOffStep(each, journal)));
        if (journal) PurgedPaths.forgetting(journal).handDown(each);
        if (!Journal.forgetLast(each)) throw nothingToUndo();
      }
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

function assertNoObstacles(command: string, { obstacles }: RecoveryPlan): void {
  if (obstacles.length === 0) return;
  const more = obstacles.length > 3 ? `, and ${count(obstacles.length - 3, 'more change')}` : '';
  throw new OmoospaceError(
    'exists',
    `"${command}" cannot be undone: ${obstacles.slice(0, 3).join(', ')}${more}.`,
    'Take those changes back first, or pass --forget to keep things as they are.',
  );
}

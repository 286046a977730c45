import { OmoospaceError } from '@omoospace/core/base/error';
import { count } from '@omoospace/core/base/text';
import type { Plan } from '@omoospace/core/plan/plan';
import { readGround, findRoot } from '@omoospace/core/scan/ground';
import { backwards, bareOf, type Change } from '@omoospace/links';
import { describeLost, listedOf } from '../mentions/link-text';
import { SceneLinks } from '../mentions/scene-links';
import type { Draft } from '../move/draft';
import { describeKept, travel } from '../move/carry-out';
import { clearUp } from '../move/clear-up';
import { describeForGit } from '../move/git-notes';
import { Gone } from '../move/gone';
import { Journal } from '../move/journal';
import { assertUnlocked, withLock } from '../move/lock';
import { reckon, type Reckoning } from '../move/reckon';
import { movedFiles, relocationsOf } from '../move/relocations';
import { describeSteps } from '../move/step-text';
import { isRelink, reversed, type Step } from '../move/steps';
import { isTrashing, tidyTrash } from '../move/trash';
import { describeInexact, describeLeft } from './undo-text';

/** Reverses the last reorganisation, or as much of it as was made before it was cut off. */
export async function planUndo(root: string, { forget = false } = {}): Promise<Plan> {
  assertUnlocked(root);
  if (forget) return planForget(root);
  const journal = lastJournal(root);
  const { command } = journal;
  const reckoning = reckon(root, journal);
  // What a killed run left must be cleared up before the way can be judged.
  if (!journal.isCutOff) assertWayIsClear(command, reckoning);
  const steps = journal.steps
    .filter((_, index) => index < reckoning.position && !reckoning.unmade.has(index))
    .reverse()
    .map(reversed);

  // What returns from the trash breaks no link, and is to git what it was before.
  const undone = journal.steps.some(isTrashing) ? undefined : reckoning.undone;
  const later =
    undone && !journal.isCutOff ? await linksMadeSince(undone, journal.steps) : undefined;

  // What a killed run had set aside only seems to be gone.
  const foretold = new Set(journal.isCutOff ? [] : describeLeft(reckoning.left));

  const finish = () =>
    withLock(root, async () => {
      const current = lastJournal(root);
      try {
        const kept = current.isCutOff ? await clearUp(root, current) : [];
        const now = reckon(root, current);
        assertWayIsClear(current.command, now);
        for (const step of current.steps.filter(isRelink))
          step.changes.push(...(later?.changes.get(step.original) ?? []));
        current.catchUp(now.position);
        await now.gone.handDown(root);
        kept.push(...(await travel(root, current, 0, { unmade: now.unmade })));
        tidyTrash(root, current.steps);
        const but =
          now.left.length > 0 ? `, but for ${count(now.left.length, 'path')} that clean took` : '';
        const news = describeLeft(now.left).filter((line) => !foretold.has(line));
        return [...describeKept(root, kept), ...news, `Undid "${current.command}"${but}.`];
      } finally {
        current.close();
      }
    });
  const forGit = undone ? describeForGit(undone, movedFiles(undone)) : [];
  const notes = [
    `UNDO ${command}`,
    ...describeSteps(steps),
    ...foretold,
    ...describeInexact(root, journal),
    ...(later?.notes ?? []),
    ...forGit,
  ];
  return { root, actions: [], notes, finish };
}

/** Links that were made after the change hold only where the files are now. Those of a relinked scene go back with it. */
async function linksMadeSince(undone: Draft, steps: readonly Step[]) {
  const { source, root } = undone;
  if (relocationsOf(undone).length === 0 || findRoot(source, root) !== root) return undefined;
  const links = await SceneLinks.read(readGround(source, root), { units: [] });
  const relinks = new Map(steps.filter(isRelink).map((step) => [step.path, step]));
  const changes = new Map<string, Change[]>();
  const listed = links.brokenBy(undone).flatMap((relinking) => {
    const step = relinks.get(relinking.scene.path);
    const live = listedOf(relinking).filter(
      (stray) => stray.link.files.length > 0 && links.matters(relinking.scene, stray),
    );
    if (!step) return live;
    const known = new Set(step.changes.map(({ to }) => bareOf(to)));
    const isNew = ({ from }: Change) =>
      !known.has(bareOf(from)) && live.some(({ link }) => link.stored.path === from);
    changes.set(step.original, backwards(relinking.changes.filter(isNew)));
    return live.filter(({ to }) => to === undefined);
  });
  return { changes, notes: describeLost(listed) };
}

function planForget(root: string): Plan {
  const finish = () =>
    withLock(root, async () => {
      // A file that had stepped aside under a hidden name would stay out of sight for good.
      const journal = Journal.lastIfSound(root);
      const kept = journal?.isCutOff ? await clearUp(root, journal) : [];
      if (journal) await Gone.forgetting(journal).handDown(root);
      if (!Journal.forgetLast(root)) throw nothingToUndo();
      return [
        ...describeKept(root, kept),
        'Forgot the last reorganisation. Its files stay where they are.',
      ];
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
    'Only rename, fix, relink, adopt, convert, clean and "subspace --collect" can be undone, in the clone that ran them.',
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

import { join } from 'node:path';
import { OmoospaceError, parentPath, suggestCommand } from '@omoospace/core/base';
import { changedSince, readChangeState, TRASH } from '@omoospace/core/disk';
import { type Omoospace, readOmoospace } from '@omoospace/core/model';
import type { Plan } from '@omoospace/core/plan';
import {
  assertNoUnfinishedChange,
  assertNoLink,
  applySteps,
  newBin,
  prepareTrash,
  type Step,
  tidyTrash,
} from '@omoospace/journal';
import {
  amountOf,
  describeKeptCandidate,
  describeSelection,
  stampsIn,
  unreadableError,
} from './clean-text';
import type { CleanCandidate } from './candidate';
import { planPurge } from './purge';
import { type CleanSettings, cleanSettingsOf, type CleanRequest, confirmOrCancel } from './request';
import { selectCandidates, type Selection } from './select-candidates';

/** Lists what is no longer needed. `finish` asks for confirmation, then moves those files to the trash. */
export async function planClean(omoospace: Omoospace, request: CleanRequest): Promise<Plan> {
  const { root } = omoospace.config;
  assertNoUnfinishedChange(root);
  assertNoLink(root, TRASH);
  if (request.purge) return planPurge(omoospace, request);
  const settings = cleanSettingsOf(omoospace.model, request);
  const listed = await selectCandidates(omoospace, settings);
  const notes = describeSelection(root, listed, settings);
  if (request.keep !== undefined && !settings.kinds.has('versions'))
    notes.push('Warning: --keep counts only with --kind=versions.');
  const changes = listed.toTrash.flatMap(({ paths }) =>
    paths.map((path) => ({ action: 'trash', path }) as const),
  );
  const plan = { root, actions: [], changes, notes };
  if (listed.sibling)
    return { root, actions: [], notes: [], failure: unreadableError(listed.sibling) };
  if (listed.toTrash.length === 0) {
    notes.push(
      `There is nothing to clean among the ${[...settings.kinds].join(' or ').replace('staged', 'staged files')}.`,
    );
    return plan;
  }

  const amount = amountOf(stampsIn(listed.toTrash, listed));
  notes.push(`${amount} ${request.yes ? 'to' : 'would'} move to the trash.`);
  if (!request.yes && !request.ask) {
    notes.push('Nothing was changed. Run it again with --yes to move them.');
    return plan;
  }
  const finish = async () =>
    (await confirmOrCancel(request, `Move ${amount} to the trash? Undo brings them back.`)) ??
    trash(root, settings, listed);
  return { ...plan, finish };
}

/** Files may change while the prompt waits, so this selects again and trashes only what both passes chose. */
async function trash(root: string, settings: CleanSettings, listed: Selection): Promise<string[]> {
  assertNoUnfinishedChange(root);
  const agreed = new Set(listed.toTrash.flatMap(({ paths }) => paths));
  const isSaved = (path: string) =>
    changedSince(join(root, path), listed.statCache.of(path)) !== undefined;
  const isAgreed = (path: string): boolean =>
    agreed.has(path) || (path !== '' && isAgreed(parentPath(path)));
  const whyNot = ({ paths }: CleanCandidate) =>
    paths.every((path) => isAgreed(path) && !isSaved(path))
      ? undefined
      : 'it has changed since it was listed';
  const now = await selectCandidates(await readOmoospace(root), settings, { whyNot });

  const toTrash = new Set(now.toTrash.flatMap(({ paths }) => paths));
  const keepReasons = new Map(now.toKeep.map(({ label, keepReason }) => [label, keepReason]));
  const late = listed.toTrash
    .filter(({ paths }) => !paths.every((path) => toTrash.has(path)))
    .map((candidate) =>
      describeKeptCandidate({
        ...candidate,
        keepReason:
          keepReasons.get(candidate.label) ??
          'it, or a file beside it, has changed since it was listed',
      }),
    );
  if (toTrash.size === 0) return [...late, 'Nothing was changed.'];

  const bin = newBin();
  const steps = [...toTrash].map((from): Step => ({ do: 'move', from, to: `${bin}/${from}` }));
  const admit = (step: Step) => {
    if (
      step.do === 'move' &&
      changedSince(join(root, step.from), now.statCache.of(step.from)) !== undefined
    )
      throw new OmoospaceError('unwritable', `${step.from} has just been saved or removed.`, '');
  };
  try {
    prepareTrash(root, steps);
    const kept = await applySteps(root, settings.command, steps, { admit });
    return [
      ...late,
      ...kept,
      `Moved ${amountOf(stampsIn(now.toTrash, now))} to ${bin}.`,
      `"${suggestCommand('undo')}" brings them back, and "${suggestCommand('clean', '--purge')}" frees their room.`,
    ];
  } catch (error) {
    if (!readChangeState(root).unfinished) tidyTrash(root, steps);
    throw error;
  }
}

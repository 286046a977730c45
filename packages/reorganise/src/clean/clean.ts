import { join } from 'node:path';
import { OmoospaceError, parentPath, suggestCommand } from '@omoospace/core/base';
import { changedSince, readChangeState, TRASH } from '@omoospace/core/disk';
import { type Omoospace, readOmoospace } from '@omoospace/core/model';
import type { Plan } from '@omoospace/core/plan';
import {
  assertAtRest,
  assertNoLink,
  carryOut,
  newBin,
  prepareTrash,
  type Step,
  tidyTrash,
} from '@omoospace/journal';
import { amountOf, describeHeld, describeSifted, stampsIn, stoppedBy } from './clean-text';
import type { CleanCandidate } from './candidate';
import { planPurge } from './purge';
import { type Choice, choiceOf, type CleanRequest, unlessAgreed } from './request';
import { sift, type Sifted } from './sift';

/** Lists what is no longer needed. With a yes, which `finish` asks for once the list is shown, it moves that to the trash. */
export async function planClean(omoospace: Omoospace, request: CleanRequest): Promise<Plan> {
  const { root } = omoospace.config;
  assertAtRest(root);
  assertNoLink(root, TRASH);
  if (request.purge) return planPurge(omoospace, request);
  const choice = choiceOf(omoospace.model, request);
  const listed = await sift(omoospace, choice);
  const notes = describeSifted(root, listed, choice);
  if (request.keep !== undefined && !choice.kinds.has('versions'))
    notes.push('--keep counts only with --kind=versions.');
  const plan = { root, actions: [], notes };
  if (listed.sibling) return { root, actions: [], notes: [], failure: stoppedBy(listed.sibling) };
  if (listed.going.length === 0) {
    notes.push(
      `There is nothing to clean among the ${[...choice.kinds].join(' or ').replace('staged', 'staged files')}.`,
    );
    return plan;
  }

  const amount = amountOf(stampsIn(listed.going, listed));
  notes.push(`${amount} ${request.yes ? 'to' : 'would'} move to the trash.`);
  if (!request.yes && !request.ask) {
    notes.push('Nothing was changed. Run it again with --yes to move them.');
    return plan;
  }
  const finish = async () =>
    (await unlessAgreed(request, `Move ${amount} to the trash? Undo brings them back.`)) ??
    trash(root, choice, listed);
  return { ...plan, finish };
}

/** People go on working while the question waits, so it looks at all again and takes only what both looks agree on. */
async function trash(root: string, choice: Choice, listed: Sifted): Promise<string[]> {
  assertAtRest(root);
  const agreed = new Set(listed.going.flatMap(({ paths }) => paths));
  const isSaved = (path: string) =>
    changedSince(join(root, path), listed.statCache.of(path)) !== undefined;
  const isAgreed = (path: string): boolean =>
    agreed.has(path) || (path !== '' && isAgreed(parentPath(path)));
  const whyNot = ({ paths }: CleanCandidate) =>
    paths.every((path) => isAgreed(path) && !isSaved(path))
      ? undefined
      : 'it has changed since it was listed';
  const now = await sift(await readOmoospace(root), choice, whyNot);

  const going = new Set(now.going.flatMap(({ paths }) => paths));
  const holds = new Map(now.held.map(({ label, hold }) => [label, hold]));
  const late = listed.going
    .filter(({ paths }) => !paths.every((path) => going.has(path)))
    .map((candidate) =>
      describeHeld({
        ...candidate,
        hold:
          holds.get(candidate.label) ?? 'it, or a file beside it, has changed since it was listed',
      }),
    );
  if (going.size === 0) return [...late, 'Nothing was changed.'];

  const bin = newBin();
  const steps = [...going].map((from): Step => ({ do: 'move', from, to: `${bin}/${from}` }));
  const admit = (step: Step) => {
    if (
      step.do === 'move' &&
      changedSince(join(root, step.from), now.statCache.of(step.from)) !== undefined
    )
      throw new OmoospaceError('unwritable', `${step.from} has just been saved or removed.`, '');
  };
  try {
    prepareTrash(root, steps);
    const kept = await carryOut(root, choice.command, steps, { admit });
    return [
      ...late,
      ...kept,
      `Moved ${amountOf(stampsIn(now.going, now))} to ${bin}.`,
      `"${suggestCommand('undo')}" brings them back, and "${suggestCommand('clean', '--purge')}" frees their room.`,
    ];
  } catch (error) {
    if (!readChangeState(root).unfinished) tidyTrash(root, steps);
    throw error;
  }
}

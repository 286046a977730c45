// Adds the links made since a change to its journals, so that one rollback reverses everything.
import { OmoospaceError } from '@omoospace/core/base';
import { lastJournalOf } from '@omoospace/core/disk';
import { RelinkError } from '@omoospace/formats';
import {
  assertNotCutOff,
  beginPart,
  isRelink,
  jointOf,
  Journal,
  makeOriginal,
  type Relink,
} from '@omoospace/journal';
import type { LaterRewrites } from './later-links';

export async function addLaterLinks(journal: Journal, position: number, later?: LaterRewrites) {
  for (const step of journal.steps.filter(isRelink))
    step.changes.push(...(later?.changes.get(step.original) ?? []));
  journal.catchUp(position);
  await makeOriginals(journal.root, later?.steps ?? []);
  journal.extend(later?.steps ?? []);
}

/** Starts a journal for an omoospace that the change did not touch, or that has had another change since. */
export async function startLaterJournal(main: Journal, root: string, { steps }: LaterRewrites) {
  assertNotCutOff(root);
  const joint = jointOf(main.root, [root], main.joint);
  main.lead(joint);
  await makeOriginals(root, steps);
  const journal = beginPart(
    { root, steps },
    main.command,
    joint,
    main.root,
    lastJournalOf(main.root).number,
  );
  journal.catchUp(steps.length);
  return journal;
}

async function makeOriginals(root: string, steps: readonly Relink[]): Promise<void> {
  for (const step of steps)
    await makeOriginal(root, step).catch((error: unknown) => {
      // The rewrite worked during planning, so a failure now means that the scene is being saved.
      if (!(error instanceof RelinkError)) throw error;
      throw new OmoospaceError(
        'unreadable',
        `${step.path} cannot be relinked: ${error.message}.`,
        'Nothing was changed. Try again once it is saved.',
      );
    });
}

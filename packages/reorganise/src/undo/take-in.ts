// Puts the links that were made since a change into its journals, so that one way back reverses all.
import { OmoospaceError } from '@omoospace/core/base';
import { lastJournalOf } from '@omoospace/core/disk';
import {
  assertNotCutOff,
  beginPart,
  isRelink,
  jointOf,
  Journal,
  makeOriginal,
  type Relink,
} from '@omoospace/journal';
import { Unfit } from '@omoospace/links';
import type { LaterRewrites } from './later-links';

export async function takeIn(journal: Journal, position: number, later?: LaterRewrites) {
  for (const step of journal.steps.filter(isRelink))
    step.changes.push(...(later?.changes.get(step.original) ?? []));
  journal.catchUp(position);
  await makeOriginals(journal.root, later?.steps ?? []);
  journal.extend(later?.steps ?? []);
}

/** The journal for an omoospace that the change had not touched, or that has had another since. */
export async function joinedLater(main: Journal, root: string, { steps }: LaterRewrites) {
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
      // The plan has tried the scene, so one that no longer takes its changes is being saved.
      if (!(error instanceof Unfit)) throw error;
      throw new OmoospaceError(
        'unreadable',
        `${step.path} cannot be relinked: ${error.message}.`,
        'Nothing was changed. Try again once it is saved.',
      );
    });
}

import { ChangeSet } from '@codemirror/state';
import type { Stretch } from '../../src/messages';

export type Choice = 'mine' | 'theirs' | 'both';

/** What turns one side's text into the merged one. `choices` has the places of the stretches that asked. */
export function changesFrom(
  side: 'mine' | 'theirs',
  stretches: readonly Stretch[],
  choices: ReadonlyMap<number, Choice>,
): ChangeSet {
  let length = 0;
  const changes = stretches.flatMap((stretch, index) => {
    const choice = stretch.take === 'ask' ? (choices.get(index) ?? 'mine') : stretch.take;
    const insert = choice === 'both' ? stretch.mine + stretch.theirs : stretch[choice];
    const from = length;
    length += stretch[side].length;
    return insert === stretch[side] ? [] : { from, to: length, insert };
  });
  return ChangeSet.of(changes, length);
}

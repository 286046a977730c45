import { ChangeSet } from '@codemirror/state';
import type { MergeRegion } from '../../src/messages';

export type Choice = 'mine' | 'theirs' | 'both';

/** The changes that turn one side's text into the merged text. `choices` is keyed by each conflict's index. */
export function changesFrom(
  side: 'mine' | 'theirs',
  stretches: readonly MergeRegion[],
  choices: ReadonlyMap<number, Choice>,
): ChangeSet {
  let length = 0;
  const changes = stretches.flatMap((region, index) => {
    const choice = region.take === 'ask' ? (choices.get(index) ?? 'mine') : region.take;
    const insert = choice === 'both' ? region.mine + region.theirs : region[choice];
    const from = length;
    length += region[side].length;
    return insert === region[side] ? [] : { from, to: length, insert };
  });
  return ChangeSet.of(changes, length);
}

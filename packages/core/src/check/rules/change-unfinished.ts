import { type ChangeState, explainUnfinished, JOURNALS } from '../../disk/change-state';
import type { Rule } from '../finding/rule';

export const changeUnfinished = {
  id: 'change-unfinished',
  severity: 'error',
  description: 'A reorganisation is running, or was cut off.',
  isFailure: true,
  *check({ unfinished }: Pick<ChangeState, 'unfinished'>) {
    if (!unfinished) return;
    const { problem, remedy } = explainUnfinished(unfinished);
    yield { path: JOURNALS, blocksBaseline: true, message: `${problem} ${remedy}` };
  },
} satisfies Rule;

import { foldersIn } from '../../scan/folder';
import type { Rule } from '../finding/rule';

export const unreadable: Rule = {
  id: 'unreadable',
  severity: 'error',
  description: 'A folder could not be listed.',
  *check({ top }) {
    for (const { path, failure } of foldersIn(top)) {
      if (failure)
        yield {
          path,
          blocksBaseline: true,
          message: `Nothing in this folder was checked: ${failure}.`,
        };
    }
  },
};

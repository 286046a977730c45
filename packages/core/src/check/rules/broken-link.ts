import { childPath } from '../../base/paths';
import { foldersIn } from '../../scan/folder';
import type { Rule } from '../finding/rule';

export const brokenLink: Rule = {
  id: 'broken-link',
  severity: 'warning',
  description: 'A link leads nowhere.',
  *check({ top, missingFolders }) {
    for (const folder of foldersIn(top)) {
      for (const name of folder.brokenLinks) {
        const path = childPath(folder.path, name);
        // main-dirs reports a broken main folder, as an error.
        if (missingFolders.some((missing) => missing.path === path)) continue;
        yield {
          path,
          message: `The link "${name}" leads nowhere. Mount its target, or remove the link.`,
        };
      }
    }
  },
};

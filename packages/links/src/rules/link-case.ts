import { suggestCommand } from '@omoospace/core/base';
import { faultsAt, type LinkRule, describeLink } from './rule';

export const linkCase: LinkRule = {
  id: 'link-case',
  severity: 'error',
  description: 'A link holds only where letter case, Unicode form or the kind of slash is ignored.',
  check: ({ scenes }) =>
    faultsAt(scenes, (link) => {
      if (!link.isInexactMatch || link.stored.isGuess) return undefined;
      return link.stored.hasBackslash
        ? `${describeLink(link)}, but USD takes a backslash for a slash only on Windows. Write slashes, or run "${suggestCommand('relink')}".`
        : `${describeLink(link)}, but the disk spells it ${link.files[0]}, with another letter case or Unicode form. Linux takes that for another path. Make the two the same.`;
    }),
};

import { isByAbsolutePath, mayBeRelative } from '../resolve/resolver';
import { faultsAt, isOwnScene, type LinkRule, describeLink } from './rule';

export const linkAbsolute: LinkRule = {
  id: 'link-absolute',
  severity: 'warning',
  description: 'A link names a file of the omoospace by an absolute path.',
  check: ({ scenes }) =>
    faultsAt(scenes.filter(isOwnScene), (link) => {
      const isInside =
        link.state === 'found' || (link.role === 'output' && link.state === 'missing');
      if (!isInside || !isByAbsolutePath(link) || !mayBeRelative(link.stored)) return undefined;
      // A program that searches by name finds the file wherever the omoospace lies.
      if (link.stored.mayBeElsewhere && link.place?.lead === undefined) return undefined;
      const how =
        link.isOwnPath || link.place?.lead === undefined
          ? 'is'
          : 'leads nowhere. Only its absolute twin reaches';
      return `${describeLink(link)}, which ${how} ${link.target}. An absolute path fails wherever the omoospace lies elsewhere. Make it relative.`;
    }),
};

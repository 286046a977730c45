import { suggestCommand } from '@omoospace/core/base';
import { faultsAt, isOwnScene, type LinkRule, describeLink } from './rule';

export const linkOutside: LinkRule = {
  id: 'link-outside',
  severity: 'warning',
  description: 'A link leads out of the omoospace.',
  check: ({ scenes, graph: { project } }) =>
    faultsAt(scenes.filter(isOwnScene), (link) => {
      const { state, role, files, stored } = link;
      // A required input with no files here is a URL. Any other such link has the state `missing`.
      const isUnseen = role === 'input' && files.length === 0;
      if (state !== 'outside' || (stored.isOptional && (role === 'output' || isUnseen)))
        return undefined;
      if (!project.config)
        return isUnseen
          ? `${describeLink(link)}, which cannot be checked from this machine.`
          : undefined;
      if (role === 'output')
        return `${describeLink(link)}, which is outside the omoospace. Write into ${project.config.places.contents}.`;
      return isUnseen
        ? `${describeLink(link)}, which is outside the omoospace and not on this machine. Bring the file in.`
        : `${describeLink(link)}, which is outside the omoospace. Bring the file in, or link its library with "${suggestCommand('link')}".`;
    }),
};

import { suggestCommand } from '@omoospace/core/base';
import { describeLink, groupKeyOf, type LinkRule } from './rule';

export const linkOutdated: LinkRule = {
  id: 'link-outdated',
  severity: 'warning',
  isOptIn: true,
  description: 'A scene loads a file of which there is a newer version.',
  check: ({ outdated = [] }) =>
    outdated.flatMap(({ scene, links: [link], name, wanted, importArguments }) => {
      if (!wanted) return [];
      const command = importArguments
        ? suggestCommand('import', ...importArguments)
        : suggestCommand('update');
      return {
        path: scene.path,
        link: link.raw,
        // A baseline that knows of one newer version must not hide the next.
        subject: `${groupKeyOf(link)} ${wanted.label}`,
        message: `${describeLink(link)}, and ${name} is at ${wanted.label} by now. Run "${command}", or pin the version in a Subspace.yml.`,
      };
    }),
};

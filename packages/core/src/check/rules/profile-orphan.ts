import { RouteGuesser } from '../../model/route-guesser';
import { deepestOn } from '../../model/subspaces';
import { formatRoute } from '../../names/route';
import { named, type Rule } from '../finding/rule';

export const profileOrphan: Rule = {
  id: 'profile-orphan',
  severity: 'warning',
  description:
    'A profile such as SQ020.Subspace.yml describes a subspace that has no file or folder.',
  *check({ sources, tree }) {
    const guess = new RouteGuesser(tree);
    const profiles = sources.filter(({ entry }) => entry.role === 'profile' && entry.stem !== '');
    for (const { entry, route } of profiles) {
      const known = deepestOn(tree, route);
      if (entry.parts.length === 0) {
        yield {
          path: entry.path,
          message: `${named(entry)} names no subspace, since numbers and versions are dropped. Start its name with the subspace that it describes.`,
        };
      } else if (known.route.length < route.length) {
        const meant = guess.misspelt(route, known);
        const remedy = meant
          ? `Did you mean ${formatRoute(meant)}?`
          : 'Add a source for it, or rename or remove the profile.';
        yield {
          path: entry.path,
          message: `${named(entry)} describes ${formatRoute(route)}, which no file or folder has as its route. ${remedy}`,
        };
      }
    }
  },
};

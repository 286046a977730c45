import { fold } from '../../base/paths';
import { type Content, sourceOf } from '../../model/contents';
import { RouteGuesser } from '../../model/route-guesser';
import { deepestOn } from '../../model/subspaces';
import { formatRoute, type Route, VOID } from '../../names/route';
import { at, type Fault, named, renameTo, type Rule } from '../finding/rule';

export const contentRoute: Rule = {
  id: 'content-route',
  severity: 'warning',
  description:
    'A content has no source, though its name starts with a subspace or nearly spells one.',
  *check({ contents, tree }) {
    const guess = new RouteGuesser(tree);
    for (const content of contents) {
      const { entry, route, source } = content;
      if (source || entry.role !== 'work' || route.length === 0) continue;
      const known = deepestOn(tree, route);
      // A folder that is named after a subspace only groups the contents of its descendants.
      if (entry.kind === 'folder' && known.route.length === route.length) continue;

      const meant =
        guess.misspelt(route, known) ?? (known === tree ? guess.unprefixed(route) : undefined);
      if (meant) yield misnamed(content, meant, sourceOf(tree, meant) !== undefined);
      else if (known !== tree && !(known.name === VOID && known.parent === tree)) {
        const message = `${named(entry)} starts with the subspace ${formatRoute(known.route)}, but has no source: no source file has the route ${formatRoute(route)} or the start of that route. Name it after its source, or restore the source.`;
        yield { ...at(entry), message };
      }
    }
  },
};

function misnamed({ entry, route }: Content, meant: Route, hasSource: boolean): Fault {
  const written = formatRoute(route);
  const right = formatRoute(meant);
  const message = `${named(entry)} has no source. Did you mean ${right}? If it is outside material, add it to check.ignore.`;
  // Only a difference in case is fixed. Anything else is a guess: `Crater` is not a typo for `Crate`.
  const canFix = hasSource && entry.name.startsWith(written) && fold(written) === fold(right);
  return {
    ...at(entry),
    message,
    ...(canFix && { fix: renameTo(entry, right + entry.name.slice(written.length)) }),
  };
}

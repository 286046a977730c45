import { suggestCommand } from '../base/advice';
import { OmoospaceError } from '../base/error';
import { confinedPath, fold } from '../base/paths';
import { nearest, suggestChoice } from '../base/spelling';
import { extendRoute, formatRoute, type Route, startsWith } from '../names/route';
import { partsOf } from '../names/style';
import type { Model } from './model';
import { type Subspace, subspaceAt, subspacesIn } from './subspaces';

/** A route as people type it: `FilmA_SQ020`, `FilmA/SQ020` or `FilmA > SQ020`. */
export function parseRoute(typed: string, { layout }: Model): Route {
  return typed
    .split(/[/\\>]/)
    .reduce<Route>((route, name) => extendRoute(route, partsOf(name, layout.style), layout), []);
}

export function findSubspace(model: Model, typed: string): Subspace | undefined {
  const route = confinedPath(typed) === undefined ? [] : parseRoute(typed, model);
  return route.length > 0 ? subspaceAt(model.tree, route) : undefined;
}

export function requireSubspace(model: Model, typed: string): Subspace {
  if (confinedPath(typed) === undefined) {
    throw new OmoospaceError(
      'outside',
      `"${typed}" is a path outside the omoospace.`,
      'Give a route, such as FilmA_SQ020.',
    );
  }
  const subspace = findSubspace(model, typed);
  if (subspace) return subspace;
  throw new OmoospaceError(
    'not-found',
    `There is no subspace "${typed}".`,
    suggestSubspace(model, typed),
  );
}

/** The route of a subspace, or of contents that have no source. */
export function requireRoute(model: Model, typed: string): Route {
  const route = confinedPath(typed) === undefined ? [] : parseRoute(typed, model);
  const isOfContent =
    route.length > 0 && model.contents.some((each) => startsWith(each.route, route));
  return isOfContent ? route : requireSubspace(model, typed).route;
}

export function suggestSubspace(model: Model, typed: string): string {
  const subspaces = subspacesIn(model.tree).slice(1);
  if (subspaces.length === 0) return `Create it first with "${suggestCommand('subspace')}".`;
  const wanted = formatRoute(parseRoute(typed, model)) || typed;
  const routes = subspaces.map(({ route }) => formatRoute(route)).sort();
  // People often give a subspace's own name for its whole route.
  const endsIn = (name?: string) => {
    const ending = routes.filter((route) => name && fold(`_${route}`).endsWith(fold(`_${name}`)));
    const named =
      ending.length > 4 ? [...ending.slice(0, 3), `one of ${ending.length - 3} more`] : ending;
    return named.join(' or ') || undefined;
  };
  const meant =
    endsIn(wanted) ??
    nearest(wanted, routes) ??
    endsIn(
      nearest(
        wanted,
        subspaces.map(({ name }) => name),
      ),
    );
  return meant ? `Did you mean ${meant}?` : suggestChoice(wanted, routes);
}

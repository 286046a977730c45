/** The names of the subspaces from the top down: `['FilmA', 'SQ020', 'ModelB']`. */
export type Route = readonly string[];

/** How a layout builds routes. */
export interface RouteRules {
  /** Whether a folder needs a marker to be a subspace. Otherwise every folder is one. */
  marksSubspaces: boolean;
  /** Whether `Void` moves to the front of a route. Otherwise it is an ordinary name. */
  hoistsVoid: boolean;
}

export const VOID = 'Void';

/** The route of a name with these parts, in a folder with route `route`. */
export function extendRoute(route: Route, parts: readonly string[], layout: RouteRules): Route {
  if (layout.hoistsVoid && (route[0] === VOID || parts.includes(VOID))) {
    const named = (part: string) => part !== VOID;
    return [VOID, ...join(route.filter(named), parts.filter(named))];
  }
  return join(route, parts);
}

/** Appends `parts`, without the longest overlap between the end of `route` and the start of `parts`. */
function join(route: Route, parts: readonly string[]): Route {
  let overlap = Math.min(route.length, parts.length);
  while (overlap > 0 && !overlapsBy(route, parts, overlap)) overlap--;
  if (overlap === parts.length) return route;
  // Preallocated, since a growing array reserves room for 17 more items.
  const joined = new Array<string>(route.length + parts.length - overlap);
  for (let index = 0; index < joined.length; index++)
    joined[index] = route[index] ?? parts[index - route.length + overlap] ?? '';
  return joined;
}

function overlapsBy(route: Route, parts: readonly string[], length: number): boolean {
  for (let index = 0; index < length; index++)
    if (route[route.length - length + index] !== parts[index]) return false;
  return true;
}

export function startsWith(route: Route, start: Route): boolean {
  for (let index = start.length - 1; index >= 0; index--)
    if (route[index] !== start[index]) return false;
  return true;
}

export function isSubspaceFolder(
  parts: readonly string[],
  marked: boolean,
  layout: RouteRules,
): boolean {
  return marked || !layout.marksSubspaces || (layout.hoistsVoid && parts.includes(VOID));
}

/** `FilmA_SQ020_ModelB`, as a route is written in a file's name. */
export function formatRoute(route: Route): string {
  return route.join('_');
}

export function isSameRoute(a: Route, b: Route): boolean {
  return a.length === b.length && startsWith(a, b);
}

/** The parts without `Void`, in a layout where that only marks an experiment. */
export function withoutVoid(route: Route, layout: RouteRules): Route {
  return layout.hoistsVoid && route.includes(VOID) ? route.filter((part) => part !== VOID) : route;
}

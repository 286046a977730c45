// How typed text is compared with names.

export const fold = (text: string) => text.normalize().toLowerCase();

/** A path may be typed as on Windows. */
export const foldTyped = (typed: string) => fold(typed.trim()).replaceAll('\\', '/');

/** Otherwise a folder's name would match every file in it. */
export const hasText = (path: string, text: string) =>
  fold(text.includes('/') ? path : path.slice(path.lastIndexOf('/') + 1)).includes(text);

const asRoute = (text: string) => text.replace(/[\s/>›»_]+/g, '_').replace(/^_|_$/g, '');

/**
 * Returns a test of routes. One may be typed with `_`, `/`, `>`, `›` or spaces, and after the
 * omoospace's name, as the page shows it.
 */
export function routeTestFor(text: string, omoospace: string): (route: string) => boolean {
  const typed = asRoute(text);
  const start = `${asRoute(fold(omoospace))}_`;
  const below = typed.startsWith(start) ? typed.slice(start.length) : undefined;
  return (route) =>
    !!typed && (fold(route).includes(typed) || (!!below && fold(route).startsWith(below)));
}

export const routeText = (route: string) => route.replaceAll('_', ' › ');

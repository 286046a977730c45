// Caches the last result, since the scan calls this twice in a row for each folder.
const cache = { names: [] as readonly string[], endings: [] as string[] };

/**
 * The distinct extensions of a folder's names, with the dot, or '' for none. Neighbours share
 * theirs, so there are few.
 */
export function endingsAmong(names: readonly string[]): string[] {
  if (names === cache.names) return cache.endings;
  const found = new Set<string>();
  let last = '/';
  for (let index = 0; index < names.length; index++) {
    const name = names[index] ?? '';
    if (name.endsWith(last)) continue;
    const dot = name.lastIndexOf('.');
    found.add(dot < 0 ? '' : (last = name.slice(dot)));
  }
  cache.names = names;
  return (cache.endings = [...found]);
}

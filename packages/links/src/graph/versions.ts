import { placeOf } from '@omoospace/core/base/paths';
import { readFileName } from '@omoospace/core/names/file-name';
import { compareVersions, splitVersion } from '@omoospace/core/names/versions';

/** For each of some sorted scenes, whether a later version, or the original of a copy, stands in for it. */
export function olderAmong(paths: readonly string[]): boolean[] {
  const isOlder = new Array<boolean>(paths.length).fill(true);
  const newest = new Map<string, { version: number[]; places: number[] }>();
  let all: Set<string> | undefined;
  const has = (path: string) => (all ??= new Set(paths)).has(path);
  for (let at = 0; at < paths.length; at++) {
    // Of `A_v001` to `A_v099` only the last needs a closer look.
    const first = at;
    at = endOfVersions(paths, first);
    const isWork = roleOf(paths[at] as string, has).role === 'work';
    for (let place = isWork ? at : first; place <= at; place++) {
      const path = paths[place] as string;
      if (!isWork && isCopy(path, has)) continue;
      const { rest, version } = splitVersion(path);
      const best = version.length > 0 ? newest.get(rest) : undefined;
      const order = best ? compareVersions(version, best.version) : 1;
      if (version.length === 0) isOlder[place] = false;
      else if (order > 0) newest.set(rest, { version, places: [place] });
      else if (order === 0) best?.places.push(place);
    }
  }
  for (const { places } of newest.values()) for (const place of places) isOlder[place] = false;
  return isOlder;
}

const VERSION_AT = /_v\d{3,}\.[a-z]+$/y;

/** The place of the last sorted path that differs from the one at `first` only in the digits of a last `_v001`. */
function endOfVersions(paths: readonly string[], first: number): number {
  const path = paths[first] as string;
  const mark = path.lastIndexOf('_v');
  const hasVersion = (other: string) => ((VERSION_AT.lastIndex = mark), VERSION_AT.test(other));
  if (mark < 0 || !hasVersion(path)) return first;
  // What lies between two paths that start alike starts so too.
  const end = placeOf(paths, `${path.slice(0, mark)}_v:`);
  const ending = path.slice(path.indexOf('.', mark));
  const fits = (next: string) =>
    next.length === path.length && next.endsWith(ending) && hasVersion(next);
  let last = first;
  while (last + 1 < end && fits(paths[last + 1] as string)) last++;
  return last;
}

function roleOf(path: string, has: (path: string) => boolean) {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const { stem, extension, role } = readFileName(path.slice(folder.length), (name) =>
    has(folder + name),
  );
  return { role, original: folder + stem + extension };
}

function isCopy(path: string, has: (path: string) => boolean): boolean {
  const { role, original } = roleOf(path, has);
  return (role === 'stray' || role === 'autosave') && has(original);
}

import { placeOf } from '@omoospace/core/base/paths';
import { readFileName } from '@omoospace/core/names/file-name';
import { compareVersions, splitVersion } from '@omoospace/core/names/versions';
import type { SceneList } from '../scene/scene-list';

/** The places of the scenes for which no later version stands in, nor the original of a copy. */
export function currentIn({ folders }: SceneList): number[] {
  const current: number[] = [];
  const newest = new Map<string, { version: number[]; places: number[] }>();
  const consider = (path: string, place: number) => {
    const { rest, version } = splitVersion(path);
    if (version.length === 0) return void current.push(place);
    const best = newest.get(rest);
    const order = best ? compareVersions(version, best.version) : 1;
    if (order > 0) newest.set(rest, { version, places: [place] });
    else if (order === 0) best?.places.push(place);
  };
  folders.forEach(({ start, names, first }) => {
    const has = (name: string) => names[placeOf(names, name)] === name;
    for (let from = 0, last; from < names.length; from = last + 1) {
      // Of `A_v001` to `A_v099` only the last needs a closer look.
      last = endOfVersions(names, from);
      const isWork = readFileName(names[last] as string, has).role === 'work';
      for (let at = isWork ? last : from; at <= last; at++)
        if (isWork || !isCopy(names[at] as string, has)) consider(start + names[at], first + at);
    }
  });
  newest.forEach(({ places }) => current.push(...places));
  return current;
}

const VERSION_AT = /_v\d{3,}\.[a-z]+$/y;

/** The place of the last sorted name that differs from the one at `first` only in the digits of a last `_v001`. */
function endOfVersions(names: readonly string[], first: number): number {
  const name = names[first] as string;
  const mark = name.lastIndexOf('_v');
  if (mark < 0 || !hasVersionAt(name, mark)) return first;
  // What lies between two names that start alike starts so too.
  const end = placeOf(names, `${name.slice(0, mark)}_v:`);
  const ending = name.slice(name.indexOf('.', mark));
  let last = first;
  for (; last + 1 < end; last++) {
    const next = names[last + 1] as string;
    if (next.length !== name.length || !next.endsWith(ending) || !hasVersionAt(next, mark)) break;
  }
  return last;
}

function hasVersionAt(name: string, mark: number): boolean {
  VERSION_AT.lastIndex = mark;
  return VERSION_AT.test(name);
}

function isCopy(name: string, has: (name: string) => boolean): boolean {
  const { stem, extension, role } = readFileName(name, has);
  return (role === 'stray' || role === 'autosave') && has(stem + extension);
}

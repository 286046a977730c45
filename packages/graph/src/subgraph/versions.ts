import { lowerBound } from '@omoospace/core/base';
import { olderAmong, readFileName } from '@omoospace/core/names';
import type { SceneList } from '../scene/scene-list';

/** The indexes of the latest versions, without backup copies. */
export function currentIn(list: SceneList): number[] {
  const candidates: number[] = [];
  list.folders.forEach(({ names, first }) => {
    const has = (name: string) => names[lowerBound(names, name)] === name;
    for (let from = 0, last; from < names.length; from = last + 1) {
      // Of `A_v001` to `A_v099` only the last needs a closer look.
      last = endOfVersions(names, from);
      const isWork = readFileName(names[last] as string, has).role === 'work';
      for (let at = isWork ? last : from; at <= last; at++)
        if (isWork || !isCopy(names[at] as string, has)) candidates.push(first + at);
    }
  });
  const older = olderAmong(candidates, (index) => list.pathAt(index));
  return candidates.filter((index) => !older.has(index));
}

const VERSION_AT = /_v\d{3,}\.[a-z]+$/y;

/** The index of the last sorted name that differs from the name at `first` only in the digits of a final `_v001`. */
function endOfVersions(names: readonly string[], first: number): number {
  const name = names[first] as string;
  const mark = name.lastIndexOf('_v');
  if (mark < 0 || !hasVersionAt(name, mark)) return first;
  // Sorted names with a common prefix are adjacent.
  const end = lowerBound(names, `${name.slice(0, mark)}_v:`);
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

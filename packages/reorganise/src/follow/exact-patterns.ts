import { baseName, childPath, groupBy, parentPath } from '@omoospace/core/base';
import { splitExtension } from '@omoospace/core/names';
import type { Draft } from '@omoospace/journal';

/** Up to so many files of one kind in a folder get a line each. */
const MOST_LINES = 20;

/** A pattern in git's syntax for this one path of the omoospace. No line can hold a line end. */
export function exactPattern(path: string): string {
  return `/${path.replace(/[\\*?[\]]| $/g, '\\$&').replace(/[\r\n]/g, '?')}`;
}

/** Patterns that match these files, and no other that is there. */
export function exactPatterns(draft: Draft, paths: readonly string[]): string[] {
  return [...groupBy(paths, parentPath)].flatMap(([folder, files]) => {
    const own = new Set(files.map(baseName));
    const others = draft.namesIn(folder).filter((name) => !own.has(name));
    const each = (names: readonly string[]) =>
      names.map((name) => exactPattern(childPath(folder, name)));
    const together = (names: readonly string[], ending: string) => {
      const start = commonStartOf(names).replace(/\d+$/, '');
      const isShared = others.some((name) => name.startsWith(start) && name.endsWith(ending));
      const isFew = names.length <= MOST_LINES || !ending || start.endsWith(ending);
      return isFew || isShared
        ? undefined
        : [`${exactPattern(`${folder}/${start}`.replace(/^\//, ''))}*${ending}`];
    };
    return [...groupBy(own, (name) => splitExtension(name)[1])].flatMap(([ending, names]) => {
      const series = [...groupBy(names, (name) => name.replace(/\d+/g, '')).values()];
      const lines = series.flatMap((alike) => together(alike, ending) ?? each(alike));
      return lines.length > MOST_LINES ? (together(names, ending) ?? lines) : lines;
    });
  });
}

function commonStartOf([first = '', ...others]: readonly string[]): string {
  const letters = [...first];
  let start = first;
  for (const name of others)
    while (!name.startsWith(start)) start = start.slice(0, -(letters.pop()?.length ?? 1));
  return start;
}

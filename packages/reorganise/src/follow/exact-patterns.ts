import { baseName, childPath, groupBy, parentPath } from '@omoospace/core/base';
import { splitExtension } from '@omoospace/core/names';
import type { Draft } from '@omoospace/journal';

/** Up to this many files of one type in a folder get a line each. */
const MAX_LINES = 20;

/** A git pattern that matches only this path. A pattern cannot contain a line break. */
export function exactPattern(path: string): string {
  return `/${path.replace(/[\\*?[\]]| $/g, '\\$&').replace(/[\r\n]/g, '?')}`;
}

/** Patterns that match these files, and no other existing file. */
export function exactPatterns(draft: Draft, paths: readonly string[]): string[] {
  return [...groupBy(paths, parentPath)].flatMap(([folder, files]) => {
    const own = new Set(files.map(baseName));
    const others = draft.namesIn(folder).filter((name) => !own.has(name));
    const each = (names: readonly string[]) =>
      names.map((name) => exactPattern(childPath(folder, name)));
    const together = (names: readonly string[], ending: string) => {
      const start = commonStartOf(names).replace(/\d+$/, '');
      const isShared = others.some((name) => name.startsWith(start) && name.endsWith(ending));
      const isFew = names.length <= MAX_LINES || !ending || start.endsWith(ending);
      return isFew || isShared
        ? undefined
        : [`${exactPattern(`${folder}/${start}`.replace(/^\//, ''))}*${ending}`];
    };
    return [...groupBy(own, (name) => splitExtension(name)[1])].flatMap(([ending, names]) => {
      const series = [...groupBy(names, (name) => name.replace(/\d+/g, '')).values()];
      const lines = series.flatMap((alike) => together(alike, ending) ?? each(alike));
      return lines.length > MAX_LINES ? (together(names, ending) ?? lines) : lines;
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

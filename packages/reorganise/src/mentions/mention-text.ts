import { groupBy } from '@omoospace/core/base/grouping';
import { parentPath } from '@omoospace/core/base/paths';
import { count } from '@omoospace/core/base/text';
import type { Moved } from '@omoospace/links';
import type { Unasked } from './find-mentions';
import { under } from './link-text';
import type { Mention } from './search';
import type { SymbolicLink } from './symbolic-links';

const MOST_TARGETS_SHOWN = 5;
const MOST_UNASKED_SHOWN = 20;

/** `shown` gives the path by which to call a file that names others. */
export function describeMentions(heading: string, all: readonly Mention[], shown: Moved): string[] {
  const lines = [...groupBy(all, ({ by }) => by)].flatMap(([by, mentions]) =>
    [...groupBy(new Set(mentions.map(({ target }) => target)), parentPath)]
      .flatMap(([folder, targets]) =>
        targets.length > MOST_TARGETS_SHOWN
          ? `${count(targets.length, 'file')} in ${folder || '.'}`
          : targets,
      )
      .map((target) => `  ${shown(by)} names ${target}`),
  );
  return under(heading, lines);
}

export const describeSymbolicLinks = (all: readonly SymbolicLink[], shown: Moved, moved: Moved) =>
  under(
    'These symbolic links will miss their targets:',
    all.map(({ path, target }) => `  ${shown(path)} must then point at ${moved(target)}`),
  );

export function describeUnasked(all: readonly Unasked[], shown: Moved): string[] {
  const more = all.length - MOST_UNASKED_SHOWN;
  return under('These cannot be read, and may load what moves:', [
    ...all.slice(0, MOST_UNASKED_SHOWN).map(({ path, message }) => `  ${shown(path)}: ${message}`),
    ...(more > 0 ? [`  and ${more} more`] : []),
  ]);
}

export const describeUnread = (paths: readonly string[]) =>
  paths
    .slice(0, 1)
    .map(
      (first) =>
        `The links of ${count(paths.length, 'file')} could not be read, such as ${first}. A search of the bytes misses a path that a program has encoded in its own way.`,
    );

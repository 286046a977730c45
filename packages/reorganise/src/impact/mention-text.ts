import { count, groupBy, parentPath } from '@omoospace/core/base';
import type { PathMapper, Unreadable, Use } from '@omoospace/graph';
import { under } from './link-text';

const MAX_TARGETS_SHOWN = 5;

/** `shown` maps the path of a mentioning file to the path to print. */
export function describeMentions(
  heading: string,
  all: readonly Use[],
  shown: PathMapper,
): string[] {
  const lines = [...groupBy(all, ({ by }) => by)].flatMap(([by, mentions]) =>
    [...groupBy(new Set(mentions.map(({ target }) => target)), parentPath)]
      .flatMap(([folder, targets]) =>
        targets.length > MAX_TARGETS_SHOWN
          ? `${count(targets.length, 'file')} in ${folder || '.'}`
          : targets,
      )
      .map((target) => `  ${shown(by)} names ${target}`),
  );
  return under(heading, lines);
}

export const describeSymbolicLinks = (all: readonly Use[], shown: PathMapper, moved: PathMapper) =>
  under(
    'These symbolic links will miss their targets:',
    all.map(({ by, target }) => `  ${shown(by)} must then point at ${moved(target)}`),
  );

export const describeUnreadable = (all: readonly Unreadable[], shown: PathMapper) =>
  under(
    'These cannot be read, and may load what moves:',
    all.map(({ path, message }) => `  ${shown(path)}: ${message}`),
  );

export const describeUnread = (paths: readonly string[]) =>
  paths
    .slice(0, 1)
    .map(
      (first) =>
        `The links of ${count(paths.length, 'file')} could not be read, such as ${first}. A search of the bytes misses a path that a program has encoded in its own way.`,
    );

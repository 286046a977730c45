// What an undo cannot give back.
import { baseName, childPath, count, groupBy, parentPath } from '@omoospace/core/base';
import { isTaken } from '@omoospace/core/disk';
import { groupSequences, sequencePattern } from '@omoospace/core/names';
import { isRelink, type Journal, type UnrestoredPath, originalOf } from '@omoospace/journal';

export function describeLeft(left: readonly UnrestoredPath[]): string[] {
  const gone = left.flatMap(({ path, stays }) => (stays ? [] : path));
  const shown = [...groupBy(gone, parentPath)].flatMap(([folder, paths]) => {
    const { sequences, singles } = groupSequences(paths.map(baseName).sort());
    return [...singles, ...sequences.map(sequencePattern)].map((name) => childPath(folder, name));
  });
  return [
    ...left.flatMap(({ path, stays }) =>
      stays
        ? `LEAVE ${path} in the trash, since ${stays.reason}. Until a purge it is at ${stays.at}.`
        : [],
    ),
    ...shown.map((path) => `GONE ${path}`),
    ...(gone.length > 0
      ? [
          `Warning: Undo cannot bring back ${count(gone.length, 'path')} that clean took. The trash has been purged since, or that clean was dropped with --forget.`,
        ]
      : []),
  ];
}

export function describeInexact(root: string, { steps, isCutOff }: Journal): string[] {
  const bare = steps.filter(isRelink).filter((step) => !isTaken(originalOf(root, step)));
  if (isCutOff || bare.length === 0) return [];
  return [
    `The original of ${count(bare.length, 'relinked scene')} is gone, as after a purge. Undo reverses the links, and cannot promise the very same bytes.`,
  ];
}

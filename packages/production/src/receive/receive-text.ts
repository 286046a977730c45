import { count, groupBy, parentPath } from '@omoospace/core/base';
import { describeMoves } from '@omoospace/journal';
import type { Returned } from './returned';
import type { Sorted } from './sort-files';

const VERBS = { version: 'VERSION', new: 'NEW', aside: 'ASIDE' };
const MAX_ABSENT = 50;

export function describeSorted(
  { sent, leftovers }: Returned,
  { taken, absent, unchanged, known }: Sorted,
): string[] {
  // The frames of a sequence have one line, and one remark.
  const groups = groupBy(
    taken,
    ({ as, file, remark }) =>
      `${as}\0${parentPath(file.path)}\0${as === 'aside' ? remark?.replace(/\d+/g, '') : remark}`,
  );
  const lines = [...groups.values()].flatMap((group) => {
    const [{ as, remark }] = group as [(typeof group)[number]];
    const moves = describeMoves(
      group.map(({ file, to }) => ({ from: file.path, to })),
      VERBS[as],
    );
    return [
      ...moves.map((line) => line.replace(/^(NEW (.*)) -> \2( \(.*\))?$/s, '$1$3')),
      ...(remark ? [`  ${remark}`] : []),
    ];
  });
  const gone = describeMoves(
    absent.map((path) => ({ from: path, to: path })),
    'GONE',
  ).map((line) => line.replace(/^(GONE (.*)) -> \2( \(.*\))?$/s, '$1$3'));
  return [
    `Compared with ${sent.name} ${sent.version}${sent.exported ? `, exported on ${sent.exported.slice(0, 10)}` : ', of which there is no record here'}.`,
    ...lines,
    ...gone.slice(0, MAX_ABSENT),
    ...(gone.length > MAX_ABSENT ? [`GONE ${gone.length - MAX_ABSENT} more`] : []),
    ...(absent.length > 0
      ? [`${count(absent.length, 'file')} did not come back. Ours stay as they are.`]
      : []),
    [
      `${count(unchanged, 'file')} came back unchanged.`,
      known > 0 && `We have ${count(known, 'other')} already.`,
      leftovers > 0 && `Passed over ${count(leftovers, 'file')} of autosaves and system litter.`,
    ]
      .filter(Boolean)
      .join(' '),
  ];
}

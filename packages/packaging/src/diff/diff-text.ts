import {
  abridged,
  asWarnings,
  count,
  formatNumber,
  painter,
  pathFrom,
  printable,
  type TextStyle,
} from '@omoospace/core/base';
import { CHECKSUMS_NAME } from '@omoospace/core/names';
import { listDifferences } from '../package/compare';
import { type Changes, isSame } from './changes';
import type { DiffedPackage, PackageDiff } from './diff';

const COLOURS = { added: 'green', changed: 'yellow', moved: 'cyan', removed: 'red' } as const;
const KINDS = ['added', 'changed', 'moved', 'removed'] as const;

/** Paths are shown from `cwd` where they are within it. */
export function formatDiff(diff: PackageDiff, cwd: string, style: TextStyle = {}): string {
  const { coloured } = style;
  const paint = painter(coloured);
  const placeOf = ({ path }: DiffedPackage) => printable(pathFrom(cwd, path) || path);
  const titleOf = (side: DiffedPackage) =>
    placeOf(side) + (side.name && side.version ? printable(` (${side.name} ${side.version})`) : '');
  const cautions = [diff.from, diff.to].flatMap((side) => {
    if (!side.hasChecksums)
      return `${placeOf(side)} has no ${CHECKSUMS_NAME}, so it was compared as it is now.`;
    if (side.differences.length === 0) return [];
    return paint(
      'red',
      `${placeOf(side)} no longer matches its checksums: ${printable(listDifferences(side.differences))}. It was compared as it is now. "omoospace verify" names each such file.`,
    );
  });
  const lines = [
    `From ${titleOf(diff.from)} to ${titleOf(diff.to)}`,
    ...KINDS.flatMap((kind) => abridged(linesOfKind(diff, kind, Infinity, coloured), style)).map(
      (line) => `  ${line}`,
    ),
    diff.same ? `They hold the same ${count(diff.unchanged, 'file')}.` : totalsOf(diff),
    ...asWarnings(cautions, style),
  ];
  return `${lines.join('\n')}\n`;
}

/** One line for each file, up to `most` of each kind. */
export function linesOf(changes: Changes, most: number): string[] {
  return KINDS.flatMap((kind) => linesOfKind(changes, kind, most));
}

function linesOfKind(
  changes: Changes,
  kind: (typeof KINDS)[number],
  most: number,
  coloured = false,
): string[] {
  const label = painter(coloured)(COLOURS[kind], kind.padEnd(8));
  const more = changes[kind].length - most;
  return [
    ...changes[kind]
      .slice(0, most)
      .map((each) => (typeof each === 'string' ? each : `${each.from} -> ${each.to}`)),
    ...(more > 0 ? [`and ${formatNumber(more)} more`] : []),
  ].map((text) => `${label} ${printable(text)}`);
}

/** `2 added, 1 moved, 40 unchanged.` */
function totalsOf(changes: Changes): string {
  if (isSame(changes)) return 'No file differs between them.';
  const totals = KINDS.filter((kind) => changes[kind].length > 0).map(
    (kind) => `${formatNumber(changes[kind].length)} ${kind}`,
  );
  return `${totals.join(', ')}, ${formatNumber(changes.unchanged)} unchanged.`;
}

import { type DiskUse, formatBytes, printable } from '../../src/data/data';

const PLACES = new Map([
  ['Other', 'of other files'],
  ['Trash', 'in the trash'],
]);

/** Explains why the tree's size is less than the size on disk, if it is. */
export function TotalExplained({ disk: { total, inTree, beyondTree } }: { disk: DiskUse }) {
  if (formatBytes(inTree.bytes) === formatBytes(total.bytes)) return null;
  const rest = beyondTree.map(
    ({ name, bytes }) => `${formatBytes(bytes)} ${PLACES.get(name) ?? `in ${printable(name)}`}`,
  );
  return (
    <p class="quiet explained">
      Of {formatBytes(total.bytes)} in all, the subspaces’ sources and contents take{' '}
      {formatBytes(inTree.bytes)}. The rest is {new Intl.ListFormat('en').format(rest)}.
    </p>
  );
}

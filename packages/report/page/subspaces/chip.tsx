import { count, formatNumber, printable } from '../../src/data/data';
import { Icon } from '../parts/icons';
import { type Node, totalsOf } from '../parts/outline';
import type { PlacedNode } from './layout';

// A screen reader speaks the active item only when its id changes.
export const idOf = ({ route }: Node) => `subspace-${route}`;

/** One subspace in the tree. */
export function Chip({
  placed,
  isChosen,
  isHit,
  choose,
}: {
  placed: PlacedNode;
  isChosen: boolean;
  isHit: boolean;
  choose: (node: Node, open?: boolean) => void;
}) {
  const { node, isOpen, x, y } = placed;
  const { subspace, parent, children, depth, index } = node;
  // A closed node shows the totals of its descendants.
  const { errors, warnings, stale, broken } = isOpen ? totalsOf(subspace, false) : node.totals;
  const facts = [
    subspace.kind === 'root' ? 'the omoospace' : subspace.kind,
    subspace.void && 'Void',
    errors > 0 && count(errors, 'error'),
    warnings > 0 && count(warnings, 'warning'),
    broken > 0 && count(broken, 'broken scene'),
    stale > 0 && count(stale, 'outdated content'),
  ];
  const label = [printable(subspace.name), ...facts.filter(Boolean)].join(', ');
  return (
    <div
      id={idOf(node)}
      class={`node${isHit ? ' hit' : ''}`}
      style={{ left: `${x}px`, top: `${y}px` }}
      role="treeitem"
      aria-label={label}
      aria-level={depth + 1}
      aria-posinset={index + 1}
      aria-setsize={parent?.children.length ?? 1}
      aria-selected={isChosen}
      aria-expanded={children.length > 0 ? isOpen : undefined}
    >
      <span
        class={`chip ${subspace.kind}${subspace.void ? ' void' : ''}`}
        title={label}
        onClick={() => choose(node, isOpen || children.length === 0 ? undefined : true)}
      >
        <Icon name={subspace.void && depth === 1 ? 'void' : subspace.kind} />
        <span class="name">{printable(subspace.name)}</span>
        {errors + warnings > 0 && <Icon name={errors > 0 ? 'error' : 'warning'} />}
        {broken > 0 && <Icon name="broken" />}
        {stale > 0 && <Icon name="stale" />}
      </span>
      {parent && children.length > 0 && (
        <span
          class="toggle"
          title={isOpen ? 'Collapse' : 'Expand'}
          onClick={() => choose(node, !isOpen)}
        >
          {isOpen ? '−' : `+${formatNumber(node.totals.subspaces)}`}
        </span>
      )}
    </div>
  );
}

import { useRef, useState } from 'preact/hooks';
import { canMove } from '../outline/edits';
import type { Element } from '../outline/outline';
import { GROUPS, type InsertPoint, placeBy, placeNear, type Side, unitOf } from '../outline/places';
import type { Actions } from './actions';

/** A row of the tree, or the tag of a new element. */
type DragItem = Element | string;

interface DropTarget {
  target: Element;
  side: Side;
  place: InsertPoint;
}

/** A row's top and bottom edges drop beside it, and its middle drops into it. */
function dropTargetOn(
  target: Element,
  height: number,
  isOpen: boolean,
  dragged: DragItem,
): DropTarget | undefined {
  const tag = typeof dragged === 'string' ? dragged : unitOf(dragged)[0].tag;
  const edge = height < 0.5 ? 'before' : 'after';
  const sides: Side[] = Math.abs(height - 0.5) > 0.25 ? [edge, 'into'] : ['into', edge];
  const dropTargets = sides.flatMap((side): DropTarget[] => {
    // The line under an open row is the one above its first child.
    const [first] = side === 'after' && isOpen ? target.children : [];
    const place = first ? placeBy(first, 'before', tag) : placeBy(target, side, tag);
    return place ? [{ target: first ?? target, side: first ? 'before' : side, place }] : [];
  });
  const place = typeof dragged === 'string' && GROUPS[tag] ? placeNear(target, tag) : undefined;
  const [dropTarget = place && { target: place.parent, side: 'into' as const, place }] =
    dropTargets;
  return dropTarget && (typeof dragged === 'string' || canMove(dragged, dropTarget.place))
    ? dropTarget
    : undefined;
}

export type Dragging = ReturnType<typeof useDragging>;

export function useDragging(actions: Actions) {
  const dragged = useRef<DragItem>(undefined);
  const [dropTarget, setDropTarget] = useState<DropTarget>();
  const end = () => {
    dragged.current = undefined;
    setDropTarget(undefined);
  };
  return {
    dropTarget,
    leave: ({ currentTarget, relatedTarget }: DragEvent) => {
      if (!(currentTarget as Node).contains(relatedTarget as Node | null)) setDropTarget(undefined);
    },
    source: (item: DragItem) => ({
      draggable: true,
      onDragStart({ dataTransfer }: DragEvent) {
        dragged.current = item;
        // Firefox needs data to start a drag. A custom type cannot be dropped into a field as text.
        dataTransfer?.setData('application/x-omoospace-element', 'element');
      },
      onDragEnd: end,
    }),
    /** `isOpen` is undefined for the space under the last row, which stands for the root. */
    target(element: Element, isOpen?: boolean) {
      const find = (event: DragEvent) => {
        event.stopPropagation();
        const { top, height } = (event.currentTarget as HTMLElement).getBoundingClientRect();
        const part = isOpen === undefined ? 0.5 : (event.clientY - top) / height;
        const isOurs = event.dataTransfer?.types.includes('application/x-omoospace-element');
        const found =
          isOurs && dragged.current
            ? dropTargetOn(element, part, isOpen ?? false, dragged.current)
            : undefined;
        if (found) event.preventDefault();
        return found;
      };
      const over = (event: DragEvent) => {
        const found = find(event);
        if (found?.target !== dropTarget?.target || found?.side !== dropTarget?.side)
          setDropTarget(found);
      };
      return {
        onDragEnter: over,
        onDragOver: over,
        onDrop(event: DragEvent) {
          const found = find(event);
          const item = dragged.current;
          end();
          if (found && typeof item === 'string') actions.add(item, found.place);
          else if (found && typeof item === 'object') actions.moveTo(item, found.place);
        },
      };
    },
  };
}

import { useRef, useState } from 'preact/hooks';
import { canMove } from '../outline/edits';
import type { Element } from '../outline/outline';
import { GROUPS, type InsertPoint, placeBy, placeNear, type Side, unitOf } from '../outline/places';
import type { Actions } from './actions';

/** A row of the tree, or the tag of a new element. */
type Load = Element | string;

interface Landing {
  target: Element;
  side: Side;
  place: InsertPoint;
}

/** The edges of a row mean beside it, and its middle means into it. */
function landingOn(
  target: Element,
  height: number,
  isOpen: boolean,
  load: Load,
): Landing | undefined {
  const tag = typeof load === 'string' ? load : unitOf(load)[0].tag;
  const edge = height < 0.5 ? 'before' : 'after';
  const sides: Side[] = Math.abs(height - 0.5) > 0.25 ? [edge, 'into'] : ['into', edge];
  const landings = sides.flatMap((side): Landing[] => {
    // The line under an open row is the one above its first child.
    const [first] = side === 'after' && isOpen ? target.children : [];
    const place = first ? placeBy(first, 'before', tag) : placeBy(target, side, tag);
    return place ? [{ target: first ?? target, side: first ? 'before' : side, place }] : [];
  });
  const place = typeof load === 'string' && GROUPS[tag] ? placeNear(target, tag) : undefined;
  const [landing = place && { target: place.parent, side: 'into' as const, place }] = landings;
  return landing && (typeof load === 'string' || canMove(load, landing.place))
    ? landing
    : undefined;
}

export type Dragging = ReturnType<typeof useDragging>;

export function useDragging(actions: Actions) {
  const load = useRef<Load>(undefined);
  const [landing, setLanding] = useState<Landing>();
  const end = () => {
    load.current = undefined;
    setLanding(undefined);
  };
  return {
    landing,
    leave: ({ currentTarget, relatedTarget }: DragEvent) => {
      if (!(currentTarget as Node).contains(relatedTarget as Node | null)) setLanding(undefined);
    },
    source: (carried: Load) => ({
      draggable: true,
      onDragStart({ dataTransfer }: DragEvent) {
        load.current = carried;
        // Firefox starts no drag without data. This kind cannot be dropped into a field as text.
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
          isOurs && load.current
            ? landingOn(element, part, isOpen ?? false, load.current)
            : undefined;
        if (found) event.preventDefault();
        return found;
      };
      const over = (event: DragEvent) => {
        const found = find(event);
        if (found?.target !== landing?.target || found?.side !== landing?.side) setLanding(found);
      };
      return {
        onDragEnter: over,
        onDragOver: over,
        onDrop(event: DragEvent) {
          const found = find(event);
          const carried = load.current;
          end();
          if (found && typeof carried === 'string') actions.add(carried, found.place);
          else if (found && typeof carried === 'object') actions.moveTo(carried, found.place);
        },
      };
    },
  };
}

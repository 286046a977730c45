import type { ComponentChildren, RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Icon } from './icons';
import { type Keys, press } from './keys';

const ROW_HEIGHT = 28;
const SPARE_ROWS = 8;

interface RowsProps {
  /** The prefix of each row's id, which ends in the row's index. */
  id: string;
  label: string;
  count: number;
  active: number;
  activate: (index: number) => void;
  keys: Keys;
  scroller: RefObject<HTMLDivElement | null>;
  children: (index: number) => ComponentChildren;
}

/** A tree of any length. Only the visible rows are rendered. */
export function Rows({
  id,
  label,
  count,
  active,
  activate,
  keys,
  scroller,
  children: draw,
}: RowsProps) {
  const [{ top, height }, setViewport] = useState({ top: 0, height: innerHeight });
  const measureViewport = () => {
    const { scrollTop = 0, offsetHeight = 0 } = scroller.current ?? {};
    setViewport({ top: scrollTop, height: offsetHeight });
  };
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measureViewport);
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);
  const showActive = () => {
    const box = scroller.current;
    if (!box?.clientHeight) return;
    const lowest = (active + 1.5) * ROW_HEIGHT - box.clientHeight;
    box.scrollTop = Math.min(Math.max(box.scrollTop, lowest), active * ROW_HEIGHT);
    measureViewport();
  };
  // A notice, or a phone's keyboard, makes the tree lower.
  useLayoutEffect(showActive, [active, height]);

  const page = Math.floor(height / ROW_HEIGHT);
  const first = Math.max(0, Math.min(Math.floor(top / ROW_HEIGHT), count - page) - SPARE_ROWS);
  const length = Math.min(count - first, page + 2 * SPARE_ROWS);
  const inSight = Array.from({ length }, (_, index) => first + index);
  // The active row is always drawn, or a name that is typed in it would lose the focus.
  const drawn = [...new Set([...inSight, active])].sort((a, b) => a - b);
  const by = (step: number) => () => activate(Math.max(0, Math.min(count - 1, active + step)));
  const moves = {
    ArrowUp: by(-1),
    ArrowDown: by(1),
    PageUp: by(-page),
    PageDown: by(page),
    Home: by(-count),
    End: by(count),
  };
  return (
    <div
      ref={scroller}
      class="rows"
      role="tree"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={`${id}${active}`}
      onScroll={measureViewport}
      onKeyDown={(event) => {
        if (event.target !== event.currentTarget) return;
        press(event, { ...moves, ...keys });
        // A key acts on the active row, which may have been scrolled away.
        if (event.defaultPrevented) showActive();
      }}
    >
      <div role="none" style={{ height: `${count * ROW_HEIGHT}px` }}>
        {drawn.map((index) => (
          <div key={index} role="none" class="slot" style={{ top: `${index * ROW_HEIGHT}px` }}>
            {draw(index)}
          </div>
        ))}
      </div>
    </div>
  );
}

/** `isOpen` is undefined for a row with no children. */
export function FoldToggle({ isOpen, flip }: { isOpen: boolean | undefined; flip: () => void }) {
  const click = (event: Event) => {
    event.stopPropagation();
    flip();
  };
  return isOpen === undefined ? (
    <span class="twist" />
  ) : (
    <span class="twist" onClick={click} onDblClick={(event) => event.stopPropagation()}>
      <Icon name="twist" />
    </span>
  );
}

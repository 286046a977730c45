import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Node } from '../parts/outline';
import { Chip, idOf } from './chip';
import type { Folding } from './folding';
import { branchesIn, layOut, MARGIN, type PlacedNode, ROW } from './layout';

const INDENTED_BELOW = 560;
const OVERSCAN = 6 * ROW;

interface TreeProps {
  root: Node;
  chosen: Node;
  folding: Folding;
  hits?: ReadonlySet<Node>;
  /** `isRepeat` is true while a key is held down. */
  choose: (node: Node, open?: boolean, isRepeat?: boolean) => void;
}

/** Only the visible nodes are rendered, so the size of the tree does not matter. */
export function Tree({ root, chosen, folding, hits, choose }: TreeProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [{ top, height, isIndented }, setViewport] = useState({
    top: 0,
    height: innerHeight,
    isIndented: innerWidth < INDENTED_BELOW,
  });
  const measureViewport = () => {
    const { scrollTop = 0, clientHeight = 0, offsetWidth = 0 } = frame.current ?? {};
    setViewport({ top: scrollTop, height: clientHeight, isIndented: offsetWidth < INDENTED_BELOW });
  };
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measureViewport);
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const drawing = useMemo(
    () => layOut(root, { isIndented, childrenOf: (node) => folding.childrenOf(node) }),
    [folding, isIndented],
  );
  const index = drawing.placed.findIndex(({ node }) => node === chosen);
  const current = drawing.placed[index];
  const before = useRef(drawing);
  useLayoutEffect(() => {
    if (!frame.current || !current) return;
    // Opening a node moves it, and it should stay under the pointer.
    const was = before.current.placed.find(({ node }) => node === chosen);
    if (was) frame.current.scrollTop = top + current.y - was.y;
    before.current = drawing;
    reveal(frame.current, current);
    measureViewport();
  }, [drawing]);

  const onKeyDown = (event: KeyboardEvent) => {
    const step =
      current &&
      !event.altKey &&
      !event.ctrlKey &&
      !event.metaKey &&
      stepFor(event.key, drawing.placed, index, current);
    if (!step) return;
    event.preventDefault();
    if (step[0]) choose(step[0].node, step[1], event.repeat);
  };
  const from = Math.max(0, top - OVERSCAN);
  const to = Math.min(drawing.height, top + height + OVERSCAN);
  return (
    <div
      class="tree"
      ref={frame}
      role="tree"
      aria-label="Subspaces"
      aria-activedescendant={idOf(chosen)}
      tabIndex={0}
      onScroll={measureViewport}
      onKeyDown={onKeyDown}
    >
      <div
        class="drawing"
        role="none"
        style={{ width: `${drawing.width}px`, height: `${drawing.height}px` }}
      >
        <svg
          class="branches"
          aria-hidden="true"
          style={{ top: `${from}px` }}
          width={drawing.width}
          height={Math.max(0, to - from)}
        >
          <path d={branchesIn(drawing, from, to)} />
        </svg>
        {drawing.placed
          .filter((each) => each === current || (each.y > from && each.y < to))
          .map((each) => (
            <Chip
              key={each.node.route}
              placed={each}
              isChosen={each === current}
              isHit={!!hits?.has(each.node)}
              choose={choose}
            />
          ))}
      </div>
    </div>
  );
}

/** The usual tree navigation keys of a file manager. Undefined for any other key. */
function stepFor(
  key: string,
  all: readonly PlacedNode[],
  index: number,
  current: PlacedNode,
): [PlacedNode | undefined, boolean?] | undefined {
  const { isOpen, parent, node } = current;
  const canOpen = node.children.length > 0 && !!parent;
  const steps: Record<string, [PlacedNode | undefined, boolean?]> = {
    ArrowDown: [all[index + 1]],
    ArrowUp: [all[index - 1]],
    ArrowRight: isOpen ? [all[index + 1]] : [canOpen ? current : undefined, true],
    ArrowLeft: isOpen && canOpen ? [current, false] : [parent],
    PageDown: [all[index + 15] ?? all.at(-1)],
    PageUp: [all[index - 15] ?? all[0]],
    Home: [all[0]],
    End: [all.at(-1)],
    Enter: [canOpen ? current : undefined, !isOpen],
  };
  return steps[key === ' ' ? 'Enter' : key];
}

function reveal(frame: HTMLElement, { x, y }: PlacedNode): void {
  const { scrollTop, scrollLeft, clientHeight, clientWidth } = frame;
  const isFar = y < scrollTop - OVERSCAN || y > scrollTop + clientHeight + OVERSCAN;
  const within = (value: number, least: number, most: number) =>
    Math.min(Math.max(value, least), most);
  frame.scrollTop = isFar
    ? y - clientHeight / 2
    : within(scrollTop, y + ROW - clientHeight, y - ROW);
  frame.scrollLeft = within(scrollLeft, x + 200 - clientWidth, x - MARGIN);
}

import type { RefObject } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Problem } from '../../src/messages';
import { type Element, selfAndAncestors } from '../outline/outline';
import { Icon } from '../parts/icons';
import { Rows, FoldToggle } from '../parts/rows';
import { type Actions, typingIn } from './actions';
import type { Dragging } from './dragging';
import { kindOf } from './kinds';
import { NameInput } from './name-input';
import { Title } from './title';

interface TreeProps {
  actions: Actions;
  dragging: Dragging;
  problems: ReadonlyMap<Element, Problem[]>;
  scroller: RefObject<HTMLDivElement | null>;
}

export function Tree({ actions, dragging, problems, scroller }: TreeProps) {
  const { session, outline, selected } = actions;
  const above = selfAndAncestors(selected).slice(1);
  const isOpen = (element: Element) =>
    element.children.length > 0
      ? !session.folded.has(element.from) || above.includes(element)
      : undefined;
  const rows = useMemo(() => {
    let hiddenUpTo = 0;
    return outline.all.filter((element) => {
      if (element.from < hiddenUpTo) return false;
      if (isOpen(element) === false) hiddenUpTo = element.to;
      return true;
    });
  }, [outline, session.folded, selected]);

  const select = (element: Element | undefined) => element && session.select(element.from);
  const keys = {
    ...actions.keys,
    ArrowLeft: () =>
      isOpen(selected) ? session.fold(selected.from, true) : select(selected.parent),
    ArrowRight: () =>
      isOpen(selected) === false
        ? session.fold(selected.from, false)
        : select(selected.children[0]),
  };

  const draw = (index: number) => {
    const element = rows[index];
    if (!element) return null;
    const { icon } = kindOf(element.tag);
    const [problem] = problems.get(element) ?? [];
    const isTyping = actions.typing === 'name' && element === selected;
    return (
      <div
        id={`element${index}`}
        role="treeitem"
        class={`row kind-${icon}`}
        style={{ '--depth': element.depth }}
        aria-level={element.depth + 1}
        aria-selected={element === selected}
        aria-expanded={isOpen(element)}
        data-drop={dragging.dropTarget?.target === element ? dragging.dropTarget.side : undefined}
        onClick={() => select(element)}
        onDblClick={() => actions.setTyping(typingIn(element.tag))}
        {...dragging.source(element)}
        {...dragging.target(element, isOpen(element) ?? false)}
        draggable={element.parent !== undefined && !isTyping}
      >
        <FoldToggle
          isOpen={isOpen(element)}
          flip={() => session.fold(element.from, isOpen(element) ?? false)}
        />
        <Icon name={icon} />
        <Title text={outline.text} element={element}>
          {isTyping && <NameInput actions={actions} focusTree={() => scroller.current?.focus()} />}
        </Title>
        {problem && (
          <span class="mark" role="img" aria-label={problem.severity} title={problem.message}>
            <Icon name={problem.severity} />
          </span>
        )}
      </div>
    );
  };

  return (
    <div class="tree" onDragLeave={dragging.leave} {...dragging.target(outline.root)}>
      <Rows
        id="element"
        label="Template"
        count={rows.length}
        active={rows.indexOf(selected)}
        activate={(index) => select(rows[index])}
        keys={keys}
        scroller={scroller}
      >
        {draw}
      </Rows>
      {outline.all.length < 5 && (
        <p class="invitation">
          Drag a folder or a file from above onto a row, or click it to add one.
        </p>
      )}
    </div>
  );
}

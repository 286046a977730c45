import { useLayoutEffect, useRef } from 'preact/hooks';
import { stemOf } from '../outline/edits';
import { valueOf } from '../outline/outline';
import { press } from '../parts/keys';
import type { Actions } from './actions';
import { kindOf } from './kinds';

/** The name in the selected row. Each key goes straight into the template, so nothing can drop it. */
export function NameInput({ actions, focusTree }: { actions: Actions; focusTree: () => void }) {
  const { selected } = actions;
  const attribute = kindOf(selected.tag).title ?? 'name';
  const input = useRef<HTMLInputElement>(null);
  const { current: before } = useRef(valueOf(selected, attribute));
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.setSelectionRange(0, stemOf(selected.tag, before ?? '').length);
  }, []);
  const restore = () => actions.set(attribute, before, false);
  const cancel = () => {
    restore();
    focusTree();
  };
  const end = () => {
    // A switch to another window blurs the field too, but comes back to it.
    if (document.activeElement === input.current) return;
    if (!input.current?.value.trim()) restore();
    actions.setTyping(undefined);
  };
  return (
    <input
      ref={input}
      class="own-undo"
      aria-label="New name"
      spellcheck={false}
      value={valueOf(selected, attribute) ?? ''}
      onInput={(event) => actions.set(attribute, event.currentTarget.value)}
      onBlur={end}
      onClick={(event) => event.stopPropagation()}
      onKeyDown={(event) => press(event, { Enter: focusTree, Escape: cancel })}
    />
  );
}

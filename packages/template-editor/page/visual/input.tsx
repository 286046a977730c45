import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { isOn } from '../outline/attributes';
import { bodyOf, setBody } from '../outline/body';
import { valueOf } from '../outline/outline';
import type { Actions } from './actions';
import type { Field } from './fields';
import { countersAt, kindOf } from './kinds';

const MAX_SUGGESTIONS = 12;

/** The variables that are valid in this field, in template syntax. */
function suggestionsFor({ session, selected, epp }: Actions, { attribute }: Field): string[] {
  const names = (session.preview.shown.fields ?? []).map(({ name }) => name);
  if (attribute === 'var') return names;
  const counters = selected.parent ? countersAt(selected.parent) : [];
  const all = [
    ...new Set([...counters, ...names, ...(epp || attribute === 'count' ? [] : ['DATE'])]),
  ];
  return all.map((name) => (epp ? `$${name};` : `%${name}%`));
}

/** One field of the selected element. Each key that is typed goes straight into the template. */
export function Input({ actions, field }: { actions: Actions; field: Field }) {
  const { session, outline, selected } = actions;
  const { attribute, label, hint, placeholder, kind } = field;
  const id = useId();
  const input = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const value = attribute ? (valueOf(selected, attribute) ?? '') : bodyOf(outline.text, selected);
  const write = (typed: string, isKeystroke = true) => {
    const kept = typed || kind === 'named' || kind === 'needed' ? typed : undefined;
    if (attribute) return actions.set(attribute, kept, isKeystroke);
    const changes = setBody(outline.text, selected, typed);
    session.apply({ changes, select: selected.from }, isKeystroke);
  };
  const insertSuggestion = (text: string) => {
    const isInRow = actions.typing === 'name' && attribute === kindOf(selected.tag).title;
    const box = isInRow ? document.querySelector<HTMLInputElement>('.row input') : input.current;
    if (!box) return;
    const isWhole = attribute === 'var' || attribute === 'count';
    const [from, to] = document.activeElement === box ? [box.selectionStart, box.selectionEnd] : [];
    box.setRangeText(
      text,
      isWhole ? 0 : (from ?? value.length),
      isWhole ? value.length : (to ?? value.length),
      'end',
    );
    write(box.value, false);
    box.focus();
  };
  const takesKeys = actions.typing === 'text' && !attribute;
  useLayoutEffect(() => {
    if (!takesKeys) return;
    input.current?.focus();
    actions.setTyping(undefined);
  }, [takesKeys]);

  if (kind === 'switch')
    return (
      <label class="switch">
        <input
          type="checkbox"
          checked={isOn(value)}
          onChange={(event) => write(event.currentTarget.checked ? 'true' : '', false)}
        />
        {label}
      </label>
    );
  const shared = {
    id,
    ref: input,
    value,
    placeholder,
    spellcheck: false,
    'aria-describedby': hint && `${id}-hint`,
    onInput: () => write(input.current?.value ?? ''),
  };
  const suggestions =
    kind === 'named' || !attribute ? suggestionsFor(actions, field).slice(0, MAX_SUGGESTIONS) : [];
  return (
    <div class={`field ${kind === 'small' ? kind : ''}`}>
      <label for={id}>{label}</label>
      {attribute ? (
        <input autocomplete="off" {...shared} />
      ) : (
        <textarea rows={8} wrap="off" {...shared} />
      )}
      {suggestions.length > 0 && (
        <p class="offers">
          {suggestions.map((text) => (
            // The field keeps the focus, and so its caret.
            <button
              key={text}
              title={`Put in ${text}`}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => insertSuggestion(text)}
            >
              {text}
            </button>
          ))}
        </p>
      )}
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}

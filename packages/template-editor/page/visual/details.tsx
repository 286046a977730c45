import { useRef } from 'preact/hooks';
import type { Problem } from '../../src/messages';
import { setAttribute } from '../outline/attributes';
import { valueOf } from '../outline/outline';
import { Icon, Tool } from '../parts/icons';
import { ALT, MOD } from '../parts/keys';
import type { Actions } from './actions';
import { fieldsOf, type Source, sourceOf, SOURCES } from './fields';
import { Input } from './input';
import { kindOf } from './kinds';
import { numbersOf } from './title';

/** The form of the selected element. */
export function Details({ actions, problems }: { actions: Actions; problems: readonly Problem[] }) {
  const { outline, selected, epp } = actions;
  const { label, icon, about } = kindOf(selected.tag);
  // An offset would not do as a key, since renaming a variable moves it.
  const index = outline.all.indexOf(selected);
  const [first, ...rest] = fieldsOf(selected, epp).map((field) => (
    <Input key={`${index} ${field.attribute}`} actions={actions} field={field} />
  ));
  return (
    <section class="details" aria-label="Details">
      <h2 class={`kind-${icon}`}>
        <Icon name={icon} />
        {label}
      </h2>
      <p class="hint">{about}</p>
      <div class="tools">
        <Tool icon="up" label="Move up" keys={`${ALT}↑`} run={actions.step('up')} />
        <Tool icon="down" label="Move down" keys={`${ALT}↓`} run={actions.step('down')} />
        <Tool
          icon="out"
          label="Move out of its parent"
          keys={`${ALT}←`}
          run={actions.step('out')}
        />
        <Tool icon="in" label="Move into the one above" keys={`${ALT}→`} run={actions.step('in')} />
        <Tool
          icon="duplicate"
          label="Duplicate"
          keys={`${MOD}D`}
          run={selected.parent && actions.duplicate}
        />
        <Tool icon="delete" label="Delete" keys="Delete" run={selected.parent && actions.remove} />
      </div>
      <div class="fields">
        {first}
        {selected.tag === 'file' && !epp && selected.children.length === 0 && (
          <SourceChoice key={index} actions={actions} />
        )}
        {rest}
      </div>
      {selected.tag === 'repeat' && (
        <p class="hint">Use {numbersOf(selected)} in the names inside it.</p>
      )}
      {selected.tag === 'variable' && (
        <p class="hint">Use %{valueOf(selected, 'name')}% in a name, a count or a text.</p>
      )}
      {problems.slice(0, 3).map(({ severity, message }, index) => (
        <p key={index} class={`notice ${severity}`}>
          <Icon name={severity} />
          <span>{message}</span>
        </p>
      ))}
    </section>
  );
}

function SourceChoice({ actions: { session, outline, selected } }: { actions: Actions }) {
  // A path or an address comes back when its kind of content is chosen again.
  const { current: typed } = useRef(new Map<string | undefined, string | undefined>());
  const choose = (source: Source) => {
    for (const each of ['src', 'url']) typed.set(each, valueOf(selected, each) ?? typed.get(each));
    const [name, empty] = SOURCES[source].sets;
    const value = typed.get(name) ?? empty;
    const changes = ['src', 'url', 'generate'].flatMap((each) =>
      setAttribute(outline.text, selected, each, each === name ? value : undefined),
    );
    session.apply({ changes, select: selected.from });
  };
  return (
    <div class="field">
      <label for="source">Content</label>
      <select
        id="source"
        value={sourceOf(selected)}
        onChange={(event) => choose(event.currentTarget.value as Source)}
      >
        {Object.entries(SOURCES).map(([source, { label }]) => (
          <option key={source} value={source}>
            {label}
          </option>
        ))}
      </select>
    </div>
  );
}

import type { FormField } from '../../src/messages';
import type { LivePreview } from '../session/live-preview';

/** Values to try. They are not saved in the template. */
export function Values({ preview }: { preview: LivePreview }) {
  const { fields = [] } = preview.shown;
  return fields.length === 0 ? null : (
    <section class="values" aria-label="Values to try">
      <h3>Values to try</h3>
      {fields.map((field) => (
        <Value key={field.name} preview={preview} field={field} />
      ))}
    </section>
  );
}

function Value({ preview, field }: { preview: LivePreview; field: FormField }) {
  const { name, description, fallback = '', isSwitch, fault } = field;
  const value = preview.values.get(name) ?? '';
  const set = (typed: string) => {
    preview.values.set(name, typed);
    preview.refresh();
  };
  return (
    <label title={fault ?? description}>
      <code>{name}</code>
      {isSwitch ? (
        <input
          type="checkbox"
          checked={!/^(|false|no|off)$/i.test(value || fallback)}
          onChange={(event) => set(event.currentTarget.checked ? 'yes' : 'no')}
        />
      ) : (
        <input
          class="own-undo"
          value={value}
          placeholder={fallback}
          aria-invalid={fault !== undefined}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => set(event.currentTarget.value)}
        />
      )}
    </label>
  );
}

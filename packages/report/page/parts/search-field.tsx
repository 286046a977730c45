import { useEffect, useRef } from 'preact/hooks';
import { Icon } from './icons';

interface SearchFieldProps {
  label: string;
  value?: string;
  onInput: (text: string) => void;
  /** The element that Enter goes on to. */
  next: string;
}

/** The key `/` goes to it. */
export function SearchField({ label, value = '', onInput, next }: SearchFieldProps) {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const focus = (event: KeyboardEvent) => {
      if (event.key !== '/' || event.target === field.current) return;
      event.preventDefault();
      field.current?.select();
    };
    addEventListener('keydown', focus);
    return () => removeEventListener('keydown', focus);
  }, []);
  return (
    <label class="search">
      <Icon name="search" />
      <input
        ref={field}
        type="search"
        aria-label={label}
        placeholder={label}
        spellcheck={false}
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
        onKeyDown={({ key, isComposing }) =>
          key === 'Enter' && !isComposing && document.querySelector<HTMLElement>(next)?.focus()
        }
      />
      <kbd aria-hidden="true">/</kbd>
    </label>
  );
}

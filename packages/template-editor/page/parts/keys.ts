const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.platform);

/** As they are printed on this machine's keyboard. */
export const MOD = IS_APPLE ? '⌘' : 'Ctrl+';
export const ALT = IS_APPLE ? '⌥' : 'Alt+';

/** Such as `Mod+Shift+z` or `Alt+ArrowUp`. */
export function keyOf({ key, code, metaKey, ctrlKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a Cyrillic or Greek layout, shortcuts use the key's physical position.
  const letter = /^[^ -~]$/.test(key) && /^Key(.)$/.exec(code)?.[1];
  const name = letter || key;
  const isForeign = IS_APPLE ? ctrlKey : metaKey;
  return [
    isForeign && 'Other',
    (IS_APPLE ? metaKey : ctrlKey) && 'Mod',
    altKey && 'Alt',
    shiftKey && 'Shift',
    name.length === 1 ? name.toLowerCase() : name,
  ]
    .filter(Boolean)
    .join('+');
}

export type Keys = Partial<Record<string, () => unknown>>;

export function press(event: KeyboardEvent, keys: Keys): void {
  const run = event.isComposing ? undefined : keys[keyOf(event)];
  if (!run) return;
  event.preventDefault();
  run();
}

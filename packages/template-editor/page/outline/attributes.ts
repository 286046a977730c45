import { escaped, type Splice } from './layout';
import type { Element } from './outline';

/** Undefined removes it. One that is there keeps its place, its spelling and its quotes. */
export function setAttribute(
  text: string,
  element: Element,
  name: string,
  value: string | undefined,
): Splice[] {
  const held = element.attributes.get(name.toLowerCase());
  if (held?.value === value) return [];
  if (held && value !== undefined)
    return [{ ...held.inner, insert: escaped(value, text[held.inner.to]) }];
  if (held) {
    const from = element.from + text.slice(element.from, held.from).trimEnd().length;
    return [{ from, to: held.to, insert: '' }];
  }
  const [first] = element.attributes.values();
  const quote = (first && text[first.inner.to]) ?? '"';
  const at = element.attributesEnd;
  return [{ from: at, to: at, insert: ` ${name}=${quote}${escaped(value ?? '', quote)}${quote}` }];
}

export function isOn(value: string | undefined): boolean {
  return /^(true|yes|y|t|1)$/i.test(value?.trim() ?? '');
}

import { escaped, type Splice } from './layout';
import type { Element } from './outline';

/** Undefined removes the attribute. An existing attribute keeps its position, spelling and quotes. */
export function setAttribute(
  text: string,
  element: Element,
  name: string,
  value: string | undefined,
): Splice[] {
  const existing = element.attributes.get(name.toLowerCase());
  if (existing?.value === value) return [];
  if (existing && value !== undefined)
    return [{ ...existing.inner, insert: escaped(value, text[existing.inner.to]) }];
  if (existing) {
    const from = element.from + text.slice(element.from, existing.from).trimEnd().length;
    return [{ from, to: existing.to, insert: '' }];
  }
  const [first] = element.attributes.values();
  const quote = (first && text[first.inner.to]) ?? '"';
  const at = element.attributesEnd;
  return [{ from: at, to: at, insert: ` ${name}=${quote}${escaped(value ?? '', quote)}${quote}` }];
}

export function isOn(value: string | undefined): boolean {
  return /^(true|yes|y|t|1)$/i.test(value?.trim() ?? '');
}

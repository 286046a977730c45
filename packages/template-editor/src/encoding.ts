// Keeps a template's bytes and its XML declaration in agreement. The page uses this too.
import { declaredEncoding } from '@omoospace/templates/declaration';

const declaredIn = (text: string) => declaredEncoding(text)?.name.toLowerCase();

/** The text to write as UTF-8, with a declaration that says so if it names an encoding. */
export function declaringUtf8(text: string): string {
  const declared = declaredEncoding(text);
  if (!declared || /^utf-8$/i.test(declared.name)) return text;
  return `${text.slice(0, declared.from)}UTF-8${text.slice(declared.to)}`;
}

/**
 * The encoding to save an edited text in. It follows a declaration that was changed, by hand, by
 * "Save as UTF-8" or by Undo. `asUtf8` holds only where the declaration does not say otherwise.
 */
export function encodingFor(
  text: string,
  opened: { text: string; encoding: string },
  asUtf8: boolean,
): string {
  const declared = declaredIn(text);
  if (declared && declared !== declaredIn(opened.text)) return declared;
  return asUtf8 && (declared ?? 'utf-8') === 'utf-8' ? 'utf-8' : opened.encoding;
}

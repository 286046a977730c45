// No list of attributes is ever whole, so a reader also reports each string that looks like a path.
import type { Text } from '../syntax/encodings';
import { pathsOfUrl, urlLike } from '../syntax/urls';
import { linkAt, type OnLink, type StoredLink } from './format';

const MAX_LENGTH = 1024;
const EXTENSION = /[^/\\.]\.(?:[a-z]\w{0,11}|\d[a-z]{1,3})$/i;
/** A clip or a node is often called by its file's name, and loads nothing by that. */
const LABEL = /(^|[:.])(name|label|caption|title|clipname|comment|identifier|id)$/i;

/** `key` is the attribute that holds the string. */
export function mayBePath(value: string, key = ''): boolean {
  return (
    value.length <= MAX_LENGTH &&
    EXTENSION.test(value.slice(-16)) &&
    !/[\0\r\n]|^(?!file:)[a-z][\w+.-]+:\/\//i.test(value) &&
    (/[/\\]/.test(value) || !LABEL.test(key))
  );
}

/** Reports a plain path or a file's URL, if the text may be one. */
export function guess(
  found: OnLink,
  text: Text | undefined,
  key?: string,
  more?: Partial<StoredLink>,
): void {
  if (!text || !mayBePath(text.value, key)) return;
  if (!/^file:/i.test(text.value)) return found(linkAt(text, { ...more, isGuess: true }));
  const [path, ...others] = pathsOfUrl(text.value);
  const spell = (next: string) => urlLike(text.value, path, next, true);
  found(linkAt(text, { ...more, path, others, isGuess: true }, spell));
}

import { OmoospaceError } from '../base/error';
import { isSkippedFolder } from './leftovers';
import { whyNotPortable } from './portability';
import type { Style } from './style';
import { capitalise, isMeaningful, isNumber, wordsOf } from './words';

/**
 * The parts of the folder name for what a user typed: `my film` gives `MyFilm`. A route would drop
 * a standalone number, so in `shot 10` and `SH_010` the number is joined to the word.
 */
export function typedParts(typed: string, style: Style): string[] {
  if (/[/\\]/.test(typed) || typed.trim() === '..') {
    throw new OmoospaceError(
      'invalid-name',
      `"${typed}" is a path, and a name is needed.`,
      'Give the name alone, without slashes.',
    );
  }
  const parts: string[] = [];
  for (const text of typed.normalize('NFC').split('_')) {
    const words = wordsOf(text).filter((word) => isMeaningful(word) || isNumber(word));
    const part = words
      .flatMap((word) => style.spell(word))
      .map(capitalise)
      .join('');
    if (words.some(isMeaningful) && isMeaningful(part)) parts.push(part);
    else if (parts.length > 0) parts[parts.length - 1] += words.filter(isNumber).join('');
  }
  if (parts.length === 0) {
    throw new OmoospaceError(
      'invalid-name',
      typed.trim()
        ? `"${typed}" leaves no name once numbers, versions and autosave words are dropped.`
        : 'No name was given.',
      'Name the object itself, as in SH010 or Dragon.',
    );
  }
  return parts;
}

export function typedName(typed: string, style: Style): string {
  return usableName(typedParts(typed, style).join('_'));
}

/** `high res` gives `HighRes`. Unlike in a route, a version or a number stays: `take 2` gives `Take_2`. */
export function suffixParts(typed: string, style: Style): string[] {
  const parts = typed
    .normalize('NFC')
    .split('_')
    .flatMap((text) => {
      const words = wordsOf(text);
      const name = words
        .filter(isMeaningful)
        .flatMap((word) => style.spell(word))
        .map(capitalise)
        .join('');
      return [name, ...words.filter((word) => !isMeaningful(word))].filter(Boolean);
    });
  if (parts.length > 0 && !/[/\\]/.test(typed)) return parts;
  throw new OmoospaceError(
    'invalid-name',
    `The suffix "${typed}" cannot be a part of a name.`,
    'Give a word or a version, such as HighRes or v001.',
  );
}

/** Refuses a new name that is not portable, or that the scan would skip. */
export function usableName(name: string): string {
  const reason =
    name === ''
      ? 'is no name'
      : isSkippedFolder(name)
        ? "is the name of a tool's own folder, which is never checked"
        : whyNotPortable(name);
  if (reason)
    throw new OmoospaceError('invalid-name', `"${name}" ${reason}.`, 'Choose another name.');
  return name;
}

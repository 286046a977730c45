import { capitalise, isMeaningful, spellInPinyin, wordsOf } from './words';

/** How a layout writes names, and reads the parts of a route from them. */
export interface Style {
  /** Completes "… is not". */
  description: string;
  /** The part of a stem that counts for the route. */
  subject(stem: string): string;
  /** Splits a written word into route words, such as pinyin syllables. */
  spell(word: string): string[];
  accepts(stem: string): boolean;
  restyle(stem: string): string;
}

const ALLOWED = /^[\p{L}\p{M}\p{N}_.-]*$/u;
/** A fast path that nearly every name matches. */
const TIDY = /^[A-Z][A-Za-z0-9]*(_([A-Z][A-Za-z0-9]*|v?\d+))*$/;
/** Like `TIDY`, but only the last part may be a version, and none may look like a tool's word. */
const TIDY_PARTS =
  /^((?!(?:V\d|A[uU]|B[aA]|R[eE]))[A-Z][A-Za-z0-9]*(?:_(?!V\d|A[uU]|B[aA]|R[eE])[A-Z][A-Za-z0-9]*)*)(?:_v\d+)?$/;
// Exempts texture tiles (`u1_v1`) and `sRGB`, which tools start in lower case.
const STARTS_LOWER_CASE = /^(?!u\d+$|sRGB)(\d+-)?\p{CWT}/u;

export const UPPER_CAMEL_CASE: Style = {
  description: 'UpperCamelCase',
  subject: (stem) => stem,
  spell: spellInPinyin,
  // What follows a dot is a pass or a variant (`Smoke.fixed`), which tools write in lower case.
  accepts: (stem) =>
    TIDY.test(stem) ||
    (!stem.includes(' ') &&
      ALLOWED.test(stem) &&
      stem
        .split('_')
        .every((part) => !STARTS_LOWER_CASE.test(part) || !isMeaningful(part.split('.')[0] ?? ''))),
  restyle: (stem) => restyleParts(stem, (part) => UPPER_CAMEL_CASE.accepts(part)),
};

export const PLAIN_CHARACTERS: Style = {
  description: 'made of letters, digits, "_", "." and "-"',
  subject: (stem) => stem.split('.')[0] ?? '',
  spell: (word) => [word],
  accepts: (stem) => ALLOWED.test(stem),
  restyle: (stem) =>
    stem
      .split('.')
      .map((piece) => restyleParts(piece, (part) => ALLOWED.test(part)))
      .join('.'),
};

/** The parts that a stem gives to a route: `red dragon_v002` gives `RedDragon`. */
export function partsOf(stem: string, style: Style): string[] {
  const tidy = TIDY_PARTS.exec(stem)?.[1];
  if (tidy !== undefined) return tidy.split('_');
  const isPlain = /^\w*$/.test(stem);
  const parts = isPlain
    ? stem.split('_').map(partOfWord)
    : style
        .subject(stem.normalize('NFC'))
        .split('_')
        .map((text) => partOf(text, style));
  // Usually only the last part is empty, and `filter` would allocate a larger array.
  while (parts.at(-1) === '') parts.pop();
  return parts.includes('') ? parts.filter(Boolean) : parts;
}

/** Fast path: nearly every part in a tidy omoospace is one ASCII word that needs no change. */
function partOfWord(word: string): string {
  if (!isMeaningful(word)) return '';
  const first = word.charAt(0);
  return first >= 'A' && first <= 'Z' ? word : capitalise(word);
}

function partOf(text: string, style: Style): string {
  if (/^[A-Za-z0-9 .]*$/.test(text)) return text.split(/[ .]/).map(partOfWord).join('');
  return wordsOf(text)
    .filter(isMeaningful)
    .flatMap((word) => style.spell(word))
    .map((word) => (/^[A-Z]/.test(word) ? word : capitalise(word)))
    .join('');
}

/** The stem in this style, unless that would leave nothing or change its route. */
export function restyled(
  stem: string,
  style: Style,
  parts: readonly string[] = partsOf(stem, style),
): string | undefined {
  const better = style.restyle(stem);
  const keepsRoute = partsOf(better, style).join('_') === parts.join('_');
  return better && keepsRoute && style.accepts(better) ? better : undefined;
}

/** Numbers and versions become parts of their own, so that `a 1` and `a 2` stay two files. */
function restyleParts(stem: string, accepts: (part: string) => boolean): string {
  const restyle = (part: string) => {
    const words = wordsOf(part.normalize('NFC'));
    const name = words.filter(isMeaningful).map(capitalise).join('');
    const dropped = words.filter((word) => !isMeaningful(word));
    return (name ? [name, ...dropped] : dropped).join('_') || undefined;
  };
  return stem
    .split('_')
    .map((part) => (accepts(part) ? part : restyle(part)))
    .filter((part) => part !== undefined)
    .join('_');
}

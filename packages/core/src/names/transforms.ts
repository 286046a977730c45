// What a template, or the name of a delivered file, can do to a value.
import { pluralize } from '../base/libraries';

const wordsOf = (text: string) =>
  text
    .split(/[^\p{L}\p{M}\p{N}]+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u)
    .filter(Boolean);
const lowerWords = (text: string) => wordsOf(text).map((word) => word.toLowerCase());
const capital = (word: string) => word.replace(/^./u, (letter) => letter.toUpperCase());

/** The library misses a few words in -o, and leaves one that ends in an accent as it is. */
function plural(text: string): string {
  if (/\b(veto|embargo|torpedo)$/i.test(text)) return `${text}es`;
  if (/[a-z]$/i.test(text)) return pluralize().plural(text);
  return /\p{Script=Latin}\p{M}*$/u.test(text) ? `${text}s` : text;
}

/** Each transform with its names, the documented one first. */
const TRANSFORMS: [string[], (text: string) => string][] = [
  [['uppercase', 'upper'], (text) => text.toUpperCase()],
  [['lowercase', 'lower'], (text) => text.toLowerCase()],
  [
    ['camelCase', 'camel'],
    (text) =>
      lowerWords(text)
        .map((word, index) => (index ? capital(word) : word))
        .join(''),
  ],
  [['PascalCase', 'pascal'], (text) => lowerWords(text).map(capital).join('')],
  [['kebab-case', 'kebab'], (text) => lowerWords(text).join('-')],
  [['snake_case', 'snake'], (text) => lowerWords(text).join('_')],
  [['plural', 'pluralize'], plural],
  [['length', 'len'], (text) => String([...text].length)],
  // Our own addition. Unlike PascalCase it keeps the capitals of `SH010`, as names in an omoospace do.
  [
    ['name'],
    (text) =>
      text
        .split('_')
        .map((part) =>
          part
            .split(/[^\p{L}\p{M}\p{N}]+/u)
            .map(capital)
            .join(''),
        )
        .join('_'),
  ],
  [['raw'], (text) => text],
];

export const TRANSFORM_NAMES = TRANSFORMS.flatMap(([names]) => names);

const BY_NAME = new Map(
  TRANSFORMS.flatMap(([names, apply]) => names.map((name) => [name.toLowerCase(), apply])),
);

export const transformNamed = (name: string) => BY_NAME.get(name.toLowerCase());

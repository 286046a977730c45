import { cutOff, damaged, wrongFormat } from '../bytes/flaw';
import { decode, editOf, type Text } from './encodings';
import type { Scanner, Stored } from './scanner';

const TOKEN =
  /[ \t\r\n]*(?:([{}[\]:,"])|(-?(?:\d[\d.eE+-]*|Inf(?:inity)?)|true|false|null|NaN)|[\0]*$)/y;
const MAX_LEVELS = 2000;
const MAX_MEMBERS = 64;

/** An object, with those of its members that are texts or numbers. */
export interface JsonObject {
  /** The keys that lead to it. That of an element of a list is ''. */
  keys: readonly string[];
  members: ReadonlyMap<string, Stored>;
}

const endsLikeFile = ({ text }: Stored) => /\.\w*[a-z]\w*$/i.test(text.slice(-16));

export function textAt(object: JsonObject, key: string): Text | undefined {
  const text = textOrEmptyAt(object, key);
  return text?.value ? text : undefined;
}

/** Like `textAt`, but also returns an empty string, which can be overwritten. */
export function textOrEmptyAt({ members }: JsonObject, key: string): Text | undefined {
  const stored = members.get(key);
  if (!stored || (!stored.text && stored.end > stored.start)) return undefined;
  try {
    const value = JSON.parse(`"${decode(stored.text)}"`) as string;
    return { value, write: (next) => editOf(stored, escapedLike(stored.text, next)) };
  } catch {
    throw damaged(`its JSON has a wrong escape near byte ${stored.start}`);
  }
}

/** The texts in an object that end as a file's name does. */
export function* fileLikeTextsIn(object: JsonObject): Generator<[key: string, text: Text]> {
  for (const [key, stored] of object.members) {
    const value = endsLikeFile(stored) && textAt(object, key);
    if (value) yield [key, value];
  }
}

/** Some writers escape each slash, or all past ASCII. */
function escapedLike(old: string, value: string): string {
  let text = value.replace(/[^\udc80-\udcff]+/gu, (part) => JSON.stringify(part).slice(1, -1));
  if (/(?<!\\)\\\//.test(old)) text = text.replaceAll('/', '\\/');
  if (!/\\u[\da-f]{4}/i.test(old)) return text;
  return text.replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * Visits each object as it closes, and as an object of its own each other text that may name a file. The JSON libraries need the whole text or give no offsets, and a
 * glTF file can hold gigabytes of inlined data.
 */
export function walkJson(
  scanner: Scanner,
  what: string,
  visit: (object: JsonObject) => void,
): void {
  if (!scanner.take(/(?=[ \t\r\n]*\{)/y)) throw wrongFormat(what);
  const open: (Map<string, Stored> | undefined)[] = [];
  const keys: string[] = [];
  let key = '';
  let last = ',';
  const wrong = () => damaged(`its JSON is wrong near byte ${scanner.start}`);
  do {
    const token = scanner.take(TOKEN);
    if (!token) throw scanner.take(/[ \t\r\n]*[-a-z]{1,4}$/y) ? cutOff() : wrong();
    const [all, mark, word] = token;
    const members = open.at(-1);
    if (!mark && !word) {
      if (all === '') throw cutOff();
    } else if (mark === ':' || mark === ',') {
      if (last !== (mark === ':' ? 'key' : 'value')) throw wrong();
      last = mark;
    } else if (mark === '}' || mark === ']') {
      if ((mark === '}') !== (members !== undefined) || last === ':' || last === 'key')
        throw wrong();
      if (members) visit({ keys: keys.slice(1), members });
      open.pop();
      keys.pop();
      last = 'value';
    } else if (members && last === ',' && mark === '"') {
      [key, last] = [scanner.quoted().text, 'key'];
    } else if (last !== (members ? ':' : ',')) {
      throw wrong();
    } else if (mark === '{' || mark === '[') {
      if (open.push(mark === '{' ? new Map() : undefined) > MAX_LEVELS) throw wrong();
      keys.push(members ? key : '');
      last = ',';
    } else {
      const end = scanner.offset;
      const value = word ? { text: word, start: end - word.length, end } : scanner.quoted();
      if (members && members.size < MAX_MEMBERS && word !== 'null') members.set(key, value);
      else if (!word && endsLikeFile(value))
        visit({ keys: [...keys.slice(1), members ? key : ''], members: new Map([['', value]]) });
      last = 'value';
    }
  } while (open.length > 0);
}

import { cutOff, damaged, wrongFormat, tooNew } from '../../bytes/flaw';
import { decode, editOf, plainText, type Text } from '../../syntax/encodings';
import { type Scanner, scanText, type Stored } from '../../syntax/scanner';
import type { Format } from '../../format/format';
import { assetLink, USD_TOKENS } from './asset-path';
import { clipsOf, TEMPLATE, TEMPLATE_TIMES } from './clips';

const WHAT = 'USD layer';
const MARKS = String.raw`[{}[\]#]|@@@|@|"""|'''|["']|\/[/*]|\b(?:template(?:AssetPath|StartTime|EndTime|Stride)|assetInfo|asset|delete|reorder)\b`;
// Points have millions of round brackets, so those count only outside all prims.
const WITHIN = new RegExp(MARKS, 'g');
const OUTSIDE = new RegExp(`[()]|${MARKS}`, 'g');

/** What follows the type `asset`, up to the value. */
const DECLARATION = /(?:[ \t]*\[[ \t]*\])?[ \t]+(?:[\w:.\x80-\xff]+|"[^"\r\n]*")[ \t]*=[ \t\r\n]*/y;

/** What one dictionary says of its clips, which is all known once it closes. */
interface ClipSet {
  template?: Text;
  times: Map<string, number>;
}

export const usda: Format = {
  name: 'usda',
  extensions: ['usda', 'usd'],
  tokens: USD_TOKENS,
  read(bytes, found) {
    const scanner = scanText(bytes, WHAT);
    const [, major] = scanner.take(/[ \t\r\n]*#(?:usda|sdf)[ \t]+(\d+)[^\r\n]*/y) ?? [];
    if (!major) throw wrongFormat(WHAT);
    if (Number(major) > 1) throw tooNew(`version ${major} of USD's text`);
    // From `assetInfo`, `delete` or `reorder` to the end of its value, paths are recorded but not loaded.
    let depth = 0;
    let prims = 0;
    let notedAt = Infinity;
    // Within the value of an asset, a string is a path too.
    let assetAt = Infinity;
    const report = (text: Text) => text.value && found(assetLink(text, depth < notedAt));
    const clipSets = new Map<number, ClipSet>();
    const readClipKey = (key: string) => {
      const set: ClipSet = clipSets.get(depth) ?? { times: new Map() };
      clipSets.set(depth, set);
      if (key === TEMPLATE) set.template = readTemplate(scanner) ?? set.template;
      else set.times.set(key, Number(scanner.take(/[ \t]*=[ \t]*([-+.\de]+)/iy)?.[1]));
    };
    const closeClipSet = () => {
      const { template, times } = clipSets.get(depth) as ClipSet;
      clipSets.delete(depth);
      if (template) found(assetLink(template, depth < notedAt, clipsOf(template.value, times)));
    };
    for (let match; (match = scanner.find(prims > 0 ? WITHIN : OUTSIDE));) {
      const [mark] = match;
      if (mark === '#' || mark === '//') scanner.restOfLine();
      else if (mark === '/*') scanner.upTo(/\*\//g);
      else if (/^["']/.test(mark)) {
        const stored = readString(scanner, mark);
        if (depth >= assetAt) report(unescaped(stored, mark));
        else if (isClipKey(stored.text)) readClipKey(stored.text);
        if (depth === assetAt) assetAt = Infinity;
      } else if (mark.startsWith('@')) {
        const stored = mark === '@' ? scanner.upTo(/@/g) : readLongPath(scanner);
        const { value, write } = plainText(stored);
        report({ value: value.replaceAll('\\@@@', '@@@'), write });
        if (depth === notedAt) notedAt = Infinity;
      } else if (isClipKey(mark)) readClipKey(mark);
      else if (mark === 'asset') {
        if (scanner.take(DECLARATION) && scanner.take(/(?:edit[ \t\r\n]*)?(?=["'[{])/y))
          assetAt = depth;
      } else if (mark.length > 1) {
        if (scanner.take(/([ \t]+(references|payload))?[ \t]*=[ \t\r\n]*(?=[@[{])/y))
          notedAt = Math.min(notedAt, depth);
      } else {
        const step = '([{'.includes(mark) ? 1 : -1;
        if (step < 0 && clipSets.has(depth)) closeClipSet();
        if ((depth += step) < 0)
          throw damaged(`it closes a bracket too many at byte ${scanner.start}`);
        if ('{}'.includes(mark)) prims += step;
        if (depth <= notedAt) notedAt = Infinity;
        if (depth <= assetAt) assetAt = Infinity;
      }
    }
    if (depth > 0) throw cutOff();
  },
};

const isClipKey = (word: string) => word === TEMPLATE || TEMPLATE_TIMES.includes(word);

/** The clips' template is a plain string. An attribute that only bears its name has no `#` for the frame. */
function readTemplate(scanner: Scanner): Text | undefined {
  const quote = scanner.take(/[ \t]*=[ \t]*("""|'''|["'])/y)?.[1];
  const stored = quote && readString(scanner, quote);
  return stored && stored.text.includes('#') ? unescaped(stored, quote) : undefined;
}

/** USD writes the bytes that it cannot print as `\xe5`, and reads `\345` too. */
function unescaped(stored: Stored, quote: string): Text {
  const bytes = stored.text.replace(
    /\\(?:x([\da-f]{2})|([0-7]{1,3})|([^]))/gi,
    (_, hex?: string, octal = '', plain?: string) =>
      plain ?? String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal as string, 8)),
  );
  const escaped = (value: string) =>
    value.replace(/[\\"']/g, (mark) =>
      mark === '\\' || quote.includes(mark) ? `\\${mark}` : mark,
    );
  return { value: decode(bytes), write: (value) => editOf(stored, escaped(value)) };
}

function readString(scanner: Scanner, quote: string): Stored {
  return scanner.upTo(
    /\\[^]|"""|'''|["']/g,
    (mark) => mark === quote || (quote.length === 1 && mark.startsWith(quote)),
  );
}

function readLongPath(scanner: Scanner): Stored {
  return scanner.upTo(/\\@@@|@@@(?!@)/g, (mark) => mark === '@@@');
}

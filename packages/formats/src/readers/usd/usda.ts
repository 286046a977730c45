import { cutOff, damaged } from '../../bytes/flaw';
import type { Format } from '../../format/format';
import { guess, mayBePath } from '../../format/guess';
import { decode, type Text } from '../../syntax/encodings';
import type { Scanner } from '../../syntax/scanner';
import { type AssetUse, assetLink, USD_TOKENS } from './asset-path';
import { clipsOf, TEMPLATE, TEMPLATE_TIMES } from './clips';
import { primsInText } from './prims';
import {
  OPENINGS,
  readAssetPath,
  readString,
  scanLayer,
  skipComment,
  unescaped,
} from './usda-syntax';

const MARKS = String.raw`[{}[\]]|${OPENINGS}|\b(?:template(?:AssetPath|StartTime|EndTime|Stride)|assetInfo|asset|delete|reorder|references|payload)\b`;
// Points have millions of round brackets, so those count only outside all prims.
const WITHIN = new RegExp(MARKS, 'g');
const OUTSIDE = new RegExp(`[()]|${MARKS}`, 'g');

/** What follows the type `asset`, up to the value. */
const DECLARATION = /(?:[ \t]*\[[ \t]*\])?[ \t]+(?:[\w:.\x80-\xff]+|"[^"\r\n]*")[ \t]*=[ \t\r\n]*/y;

const PRIM = /[ \t\r\n]*<([^>\r\n]*)>/y;

/** What one dictionary says of its clips, which is all known once it closes. */
interface ClipSet {
  template?: Text;
  times: Map<string, number>;
}

export const usda: Format = {
  name: 'usda',
  extensions: ['usda', 'usd'],
  tokens: USD_TOKENS,
  parts: primsInText,
  timing(bytes) {
    const [metadata = ''] = bytes
      .read(0, 2 ** 16)
      .toString('latin1')
      .split(/^(?:def|over|class)\s/m, 1);
    const valueOf = (key: string) =>
      Number(new RegExp(String.raw`\b${key}\s*=\s*(-?[\d.]+)`).exec(metadata)?.[1]);
    const rate = valueOf('timeCodesPerSecond') || valueOf('framesPerSecond');
    return { first: valueOf('startTimeCode'), last: valueOf('endTimeCode'), rate };
  },
  read(bytes, found) {
    const scanner = scanLayer(bytes);
    // From `assetInfo`, `delete` or `reorder` to the end of its value, paths are recorded but not loaded.
    let depth = 0;
    let prims = 0;
    let notedAt = Infinity;
    // Within the value of an asset, a string is a path too.
    let assetAt = Infinity;
    // Within the value of `references` or `payload`, a path may be followed by a prim.
    let arcAt = Infinity;
    const report = (text: Text, use?: AssetUse) => {
      if (text.value) found(assetLink(text, depth < notedAt, use));
    };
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
      if (template) report(template, { numbers: clipsOf(template.value, times) });
    };
    for (let match; (match = scanner.find(prims > 0 ? WITHIN : OUTSIDE));) {
      const [mark] = match;
      if (skipComment(scanner, mark)) continue;
      if (/^["']/.test(mark)) {
        const stored = readString(scanner, mark);
        if (depth >= assetAt) report(unescaped(stored, mark));
        else if (isClipKey(stored.text)) readClipKey(stored.text);
        else if (depth < notedAt && mayBePath(stored.text)) guess(found, unescaped(stored, mark));
        if (depth === assetAt) assetAt = Infinity;
      } else if (mark.startsWith('@')) {
        const text = readAssetPath(scanner, mark);
        const isArc = depth - arcAt === 0 || depth - arcAt === 1;
        report(text, { prim: isArc ? decode(scanner.take(PRIM)?.[1] ?? '') : undefined });
        if (depth === arcAt) arcAt = Infinity;
        if (depth === notedAt) notedAt = Infinity;
      } else if (isClipKey(mark)) readClipKey(mark);
      else if (mark === 'asset') {
        if (scanner.take(DECLARATION) && scanner.take(/(?:edit[ \t\r\n]*)?(?=["'[{])/y))
          assetAt = depth;
      } else if (mark === 'references' || mark === 'payload') {
        if (scanner.take(/[ \t]*=[ \t\r\n]*(?=[@[])/y)) arcAt = depth;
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
        if (depth <= arcAt) arcAt = Infinity;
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

import { startsWith } from '../../bytes/bytes';
import type { Format } from '../../format/format';
import { guess } from '../../format/guess';
import { bytesOfText } from '../../syntax/code-pages';
import { decode, readOnly, type Text } from '../../syntax/encodings';
import { assetLink, USD_TOKENS } from './asset-path';
import { Crate, CRATE_MAGIC } from './crate';
import { crateEdits } from './crate-edits';
import { CrateTexts, type TextUse } from './crate-texts';
import { primsInCrate } from './prims';

const MAX_PATH_BYTES = 4096;
const SEEN = { path: 1, string: 2 };

export const usdc: Format = {
  name: 'usdc',
  extensions: ['usdc', 'usd'],
  recognises: (bytes) => startsWith(bytes, CRATE_MAGIC),
  tokens: USD_TOKENS,
  parts: primsInCrate,
  read(bytes, found) {
    const crate = new Crate(bytes);
    const textOf = (token: number): Text => {
      const stored = crate.token(token);
      // The text is in a compressed table, so this edit counts tokens. `finish` turns it into bytes.
      const write = (value: string) => ({
        start: token,
        end: token + 1,
        bytes: bytesOfText(value),
      });
      return { value: stored.length > MAX_PATH_BYTES ? '' : decode(stored), write };
    };
    const kinds = new Uint8Array(crate.tokenCount);
    const reported = new Set<string>();
    const onUse = ({ token, kind, numbers, prim }: TextUse) => {
      if (kind === 'name') return;
      kinds[token] = (kinds[token] ?? 0) | (kind === 'string' ? SEEN.string : SEEN.path);
      if (kind === 'string') return;
      const key = JSON.stringify([token, kind, numbers, prim]);
      const text = reported.has(key) ? undefined : textOf(token);
      if (!text?.value) return;
      reported.add(key);
      found(assetLink(text, kind === 'loaded', { numbers, prim }));
    };
    new CrateTexts(crate, onUse, bytes.size ?? 0).walk();
    kinds.forEach((kind, token) => {
      if (kind === SEEN.string) guess(found, textOf(token));
      // A rewrite parts a path from the strings that share its token.
      else if (kind & SEEN.string)
        guess(found, readOnly(textOf(token)), '', { isCopy: true, isNote: true });
    });
  },
  finish: (bytes, edits) =>
    crateEdits(bytes, new Map(edits.map((edit) => [edit.start, edit.bytes]))),
};

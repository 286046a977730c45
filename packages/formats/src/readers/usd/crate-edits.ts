import { type Bytes, readExactly } from '../../bytes/bytes';
import { type Edit, growthBy } from '../../bytes/edit';
import { Crate } from './crate';
import { CrateTexts, type TextUse } from './crate-texts';
import { packLz4 } from './lz4';

const NUL = Buffer.of(0);

function int(value: number): Buffer {
  return Buffer.from(Uint32Array.of(value).buffer);
}

function longs(...values: number[]): Buffer {
  return Buffer.from(BigUint64Array.from(values, BigInt).buffer);
}

const sized = (packed: Buffer) => Buffer.concat([longs(packed.length), packed]);

/**
 * The edits that give some paths new texts. `texts` are by token. Equal texts share a token, so a
 * path gets a new one wherever a string or a name has the old one too.
 */
export function crateEdits(bytes: Bytes, texts: ReadonlyMap<number, Buffer>): Edit[] {
  const crate = new Crate(bytes);
  const uses = new Map<number, TextUse[]>([...texts.keys()].map((token) => [token, []]));
  const onUse = (use: TextUse) => void uses.get(use.token)?.push(use);
  const { hasOpaque } = new CrateTexts(crate, onUse, bytes.size ?? 0, true).walk();

  const tokens = Array.from({ length: crate.tokenCount }, (_, index) => crate.token(index));
  const section = (name: string) => crate.sections.get(name) ?? { start: 0, end: 0 };
  const strings = section('STRINGS');
  const stringCount = Number(readExactly(bytes, strings.start, 8).readBigUInt64LE());
  const addedStrings: number[] = [];
  const inFields = new Map<number, number>();
  const edits: Edit[] = [];
  for (const [token, text] of texts) {
    const all = uses.get(token) ?? [];
    const paths = all.filter(({ kind }) => kind === 'loaded' || kind === 'noted');
    const links = paths.length > 0 ? paths : all.filter(({ kind }) => kind === 'string');
    // Only a text without a dot or a slash can also be the name of a prim or a field.
    const isShared = hasOpaque || links.length < all.length || !/[./]/.test(String(tokens[token]));
    if (!isShared) {
      tokens[token] = text;
      continue;
    }
    const fresh = tokens.push(text) - 1;
    const string = stringCount + addedStrings.push(fresh) - 1;
    for (const { site, isByString } of links) {
      const number = isByString ? string : fresh;
      if ('field' in site) inFields.set(site.field, number);
      else edits.push({ start: site.at, end: site.at + 4, bytes: int(number) });
    }
  }

  const plain = Buffer.concat(tokens.flatMap((token) => [token, NUL]));
  const table = crate.minor < 4 ? plain : sized(packLz4(plain));
  const { start, end } = section('TOKENS');
  const oldStrings = Buffer.from(readExactly(bytes, strings.start + 8, 4 * stringCount));
  const allStrings = [
    longs(stringCount + addedStrings.length),
    oldStrings,
    ...addedStrings.map(int),
  ];
  edits.push(
    { start, end, bytes: Buffer.concat([longs(tokens.length, plain.length), table]) },
    { start: strings.start, end: strings.end, bytes: Buffer.concat(allStrings) },
    ...fieldEdits(crate, inFields),
  );
  return [...edits, ...contentsEdits(crate, edits)];
}

function fieldEdits(crate: Crate, numbers: ReadonlyMap<number, number>): Edit[] {
  const { start = 0, end = 0 } = crate.sections.get('FIELDS') ?? {};
  if (crate.minor < 4 || numbers.size === 0)
    return [...numbers].map(([field, number]) => {
      const at = start + 8 + 16 * field + 8;
      return { start: at, end: at + 4, bytes: int(number) };
    });
  const { values, valuesAt } = crate.packedFields();
  for (const [field, number] of numbers) values.writeUInt32LE(number, 8 * field);
  return [{ start: valuesAt, end, bytes: sized(packLz4(values)) }];
}

/** The values lie before the sections, so only the table of contents has offsets that change. */
function contentsEdits(crate: Crate, edits: readonly Edit[]): Edit[] {
  const resized = edits.filter((edit) => growthBy([edit]) !== 0);
  const moved = (offset: number) =>
    offset + growthBy(resized.filter(({ start }) => start < offset));
  return [
    { start: 16, end: 24, bytes: longs(moved(crate.contentsStart)) },
    ...[...crate.sections.values()].map(({ entry, start, end }) => ({
      start: entry,
      end: entry + 16,
      bytes: longs(moved(start), moved(end) - moved(start)),
    })),
  ];
}

import { type Bytes, readExactly } from '../../bytes/bytes';
import type { Span } from '../../bytes/edit';
import { cutOff, damaged, wrongFormat, tooNew } from '../../bytes/flaw';
import { assertSectionFits, unpackLz4, unpackNumbers } from './lz4';

export const CRATE_MAGIC = 'PXR-USDC';
const NEWEST_MINOR = 15;
const MAX_PATH_LENGTH = 4096;

/** A value's type, and the value itself or where it lies. */
export interface ValueRep {
  type: number;
  isArray: boolean;
  /** Set for the edits of an array, which start with an array of the items that they add. */
  isEdit: boolean;
  isInlined: boolean;
  payload: number;
}

export function valueRepAt(data: Buffer, at: number): ValueRep {
  const flags = data.readUInt8(at + 7);
  return {
    type: data.readUInt8(at + 6),
    isArray: !!(flags & 0x80),
    isEdit: !!(flags & 0x10),
    isInlined: !!(flags & 0x40),
    payload: data.readUIntLE(at, 6),
  };
}

/** The tables of a binary layer, and a read position. Geometry is never read. */
export class Crate {
  readonly minor: number;
  at = 0;
  /** `entry` is where the table of contents has a section's start and size. */
  readonly sections = new Map<string, Span & { entry: number }>();
  readonly contentsStart: number;
  readonly tokenCount: number;
  private readonly tokens: Buffer;
  private readonly tokenStarts: Uint32Array;
  private readonly stringsStart: number;
  private paths?: { parents: Int32Array; names: Int32Array };

  constructor(private readonly bytes: Bytes) {
    const head = this.take(24);
    if (head.toString('latin1', 0, 8) !== CRATE_MAGIC) throw wrongFormat('USD layer');
    const major = head.readUInt8(8);
    this.minor = head.readUInt8(9);
    if (major > 0 || this.minor > NEWEST_MINOR) throw tooNew(`USD's crate ${major}.${this.minor}`);
    this.at = this.contentsStart = Number(head.readBigUInt64LE(16));
    if (this.at === 0) throw cutOff();
    for (let left = Math.min(this.long(), 64); left > 0; left--) {
      const name = this.take(16).toString('latin1').replace(/\0.*/s, '');
      const entry = this.at;
      const start = this.long();
      this.sections.set(name, { entry, start, end: start + this.long() });
    }
    this.stringsStart = this.seek('STRINGS') + 8;

    this.seek('TOKENS');
    const count = (this.tokenCount = this.long());
    const size = this.long();
    this.tokens = this.minor < 4 ? this.table(size) : unpackLz4(this.table(this.long()), size);
    if (count < 0 || count > this.tokens.length) throw damaged('its table of names is damaged');
    assertSectionFits(4 * count);
    this.tokenStarts = new Uint32Array(count + 1);
    for (let index = 0, at = 0; index < count;)
      this.tokenStarts[++index] = at = this.tokens.indexOf(0, at) + 1;
  }

  /** Each distinct pair of a field's name and a value. */
  *fields(): Generator<[nameToken: number, value: ValueRep, index: number]> {
    if (this.minor < 4) {
      this.seek('FIELDS');
      const table = this.table(16 * this.long());
      for (let at = 0; at < table.length; at += 16)
        yield [table.readUInt32LE(at + 4), valueRepAt(table, at + 8), at / 16];
      return;
    }
    const { names, values } = this.packedFields();
    for (const [index, name] of names.entries()) yield [name, valueRepAt(values, 8 * index), index];
  }

  /** Since 0.4. `valuesAt` is where the compressed values start, with their size. */
  packedFields() {
    this.seek('FIELDS');
    const count = this.long();
    assertSectionFits(8 * count);
    const names = this.numbers(count);
    const valuesAt = this.at;
    return { names, valuesAt, values: unpackLz4(this.table(this.long()), 8 * count) };
  }

  /** Before 0.4 the paths have another form, which we do not read. */
  get hasPaths(): boolean {
    return this.minor >= 4 && this.sections.has('PATHS');
  }

  /** Each prim, property and so on, with the indexes of its path and of its fields. */
  *specs(): Generator<{ type: number; path: number; fields(): number[] }> {
    this.seek('FIELDSETS');
    const sets = this.numbers(this.long());
    this.seek('SPECS');
    const count = this.long();
    const paths = this.numbers(count);
    const starts = this.numbers(count);
    for (const [index, type] of this.numbers(count).entries()) {
      const start = starts[index] as number;
      const fields = () => [...sets.subarray(start, sets.indexOf(-1, start))];
      yield { type, path: paths[index] as number, fields };
    }
  }

  /** '' for the empty path, and undefined for one that is not a plain prim's. The read position stays. */
  primPath(index: number): string | undefined {
    const { at } = this;
    const { parents, names } = (this.paths ??= this.readPaths());
    this.at = at;
    let path = '';
    for (let each = index; (parents[each] ?? -1) >= 0; each = parents[each] as number) {
      const name = (names[each] as number) < 0 ? '.' : this.token(names[each] as number).toString();
      if (/^[.{[]/.test(name) || path.length > MAX_PATH_LENGTH) return undefined;
      path = `/${name}${path}`;
    }
    return path;
  }

  token(index: number): Buffer {
    const start = this.tokenStarts[index];
    const next = this.tokenStarts[index + 1];
    if (start === undefined || !next) throw damaged('its table of names is damaged');
    return this.tokens.subarray(start, next - 1);
  }

  /** A string is the number of a token. */
  tokenOfString(index: number): number {
    return readExactly(this.bytes, this.stringsStart + 4 * index, 4).readUInt32LE();
  }

  /** A double that fits a float is inlined as a float. */
  double({ isInlined, payload }: ValueRep): number {
    if (!isInlined) return readExactly(this.bytes, payload, 8).readDoubleLE();
    return new Float32Array(Uint32Array.of(payload % 2 ** 32).buffer)[0] as number;
  }

  take(length: number): Buffer {
    return readExactly(this.bytes, (this.at += length) - length, length);
  }

  int(): number {
    return this.take(4).readUInt32LE();
  }

  long(): number {
    return Number(this.take(8).readBigInt64LE());
  }

  /** The paths are a tree in depth-first order. A jump tells whether a child follows, and where the next sibling is. */
  private readPaths() {
    this.seek('PATHS');
    const total = this.long();
    assertSectionFits(4 * total);
    const count = this.long();
    const indexes = this.numbers(count);
    const tokens = this.numbers(count);
    const jumps = this.numbers(count);
    const parents = new Int32Array(total).fill(-1);
    const names = new Int32Array(total);
    const parentAt = new Int32Array(count).fill(-1);
    for (const [at, index] of indexes.entries()) {
      const jump = jumps[at] as number;
      const parent = parentAt[at] as number;
      parents[index] = parent;
      names[index] = tokens[at] as number;
      if (jump > 0 || jump === -1) parentAt[at + 1] = index;
      if (jump >= 0) parentAt[at + Math.max(jump, 1)] = parent;
    }
    return { parents, names };
  }

  private numbers(count: number): Int32Array {
    assertSectionFits(4 * count);
    return unpackNumbers(this.table(this.long()), count);
  }

  private table(length: number): Buffer {
    if (length < 0 || length > (this.bytes.size ?? 0)) throw cutOff();
    assertSectionFits(length);
    return Buffer.from(this.take(length));
  }

  private seek(section: string): number {
    const start = this.sections.get(section)?.start;
    if (start === undefined) throw damaged(`it lacks its table ${section}`);
    return (this.at = start);
  }
}

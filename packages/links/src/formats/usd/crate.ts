import { type Bytes, readExactly } from '../../bytes/bytes';
import { cutOff, damaged, wrongFormat, tooNew } from '../../bytes/flaw';
import { assertSectionFits, unpackLz4, unpackNumbers } from './lz4';

export const CRATE_MAGIC = 'PXR-USDC';
const NEWEST_MINOR = 15;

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
  private readonly sections = new Map<string, number>();
  private readonly tokens: Buffer;
  private readonly tokenStarts: Uint32Array;
  private readonly stringsStart: number;

  constructor(private readonly bytes: Bytes) {
    const head = this.take(24);
    if (head.toString('latin1', 0, 8) !== CRATE_MAGIC) throw wrongFormat('USD layer');
    const major = head.readUInt8(8);
    this.minor = head.readUInt8(9);
    if (major > 0 || this.minor > NEWEST_MINOR) throw tooNew(`USD's crate ${major}.${this.minor}`);
    this.at = Number(head.readBigUInt64LE(16));
    if (this.at === 0) throw cutOff();
    for (let left = Math.min(this.long(), 64); left > 0; left--) {
      const name = this.take(16).toString('latin1').replace(/\0.*/s, '');
      this.sections.set(name, this.long());
      this.long();
    }
    this.stringsStart = this.seek('STRINGS') + 8;

    this.seek('TOKENS');
    const count = this.long();
    const size = this.long();
    this.tokens = this.minor < 4 ? this.table(size) : unpackLz4(this.table(this.long()), size);
    if (count < 0 || count > this.tokens.length) throw damaged('its table of names is damaged');
    assertSectionFits(4 * count);
    this.tokenStarts = new Uint32Array(count + 1);
    for (let index = 0, at = 0; index < count;)
      this.tokenStarts[++index] = at = this.tokens.indexOf(0, at) + 1;
  }

  /** Each distinct pair of a field's name and a value. */
  *fields(): Generator<[nameToken: number, value: ValueRep]> {
    this.seek('FIELDS');
    const count = this.long();
    if (this.minor < 4) {
      const table = this.table(16 * count);
      for (let at = 0; at < table.length; at += 16)
        yield [table.readUInt32LE(at + 4), valueRepAt(table, at + 8)];
      return;
    }
    assertSectionFits(8 * count);
    const names = unpackNumbers(this.table(this.long()), count);
    const values = unpackLz4(this.table(this.long()), 8 * count);
    for (const [index, name] of names.entries()) yield [name, valueRepAt(values, 8 * index)];
  }

  token(index: number): Buffer {
    const start = this.tokenStarts[index];
    const next = this.tokenStarts[index + 1];
    if (start === undefined || !next) throw damaged('its table of names is damaged');
    return this.tokens.subarray(start, next - 1);
  }

  /** A string is the number of a token. */
  string(index: number): Buffer {
    return this.token(readExactly(this.bytes, this.stringsStart + 4 * index, 4).readUInt32LE());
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

  private table(length: number): Buffer {
    if (length < 0 || length > (this.bytes.size ?? 0)) throw cutOff();
    assertSectionFits(length);
    return Buffer.from(this.take(length));
  }

  private seek(section: string): number {
    const start = this.sections.get(section);
    if (start === undefined) throw damaged(`it lacks its table ${section}`);
    return (this.at = start);
  }
}

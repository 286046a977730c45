import type { Edit, Span } from '../../bytes/edit';
import { pointerAt } from './blocks';
import type { Dna, StructMember, Struct } from './dna';
import { type Field, fieldOf } from './field';

/** Looks up the blocks of one datablock by address. */
export interface BlockLookup {
  records(address: bigint): readonly StructRecord[];
  field(address: bigint): Field | undefined;
  /** The records of some struct in the datablock, in the file's order. */
  named(struct: string): readonly StructRecord[];
}

/** One struct of a file. A member that its version lacks reads as nothing. */
export class StructRecord {
  constructor(
    private readonly dna: Dna,
    readonly struct: Struct,
    private readonly data: Buffer,
    /** The offset of `data` in the file. */
    readonly start: number,
    readonly lookup: BlockLookup,
  ) {}

  number(path: string): number {
    const { offset = 0, size = 0 } = this.member(path) ?? {};
    if (size < 1 || size > 4) return 0;
    return this.dna.header.isLittle
      ? this.data.readIntLE(offset, size)
      : this.data.readIntBE(offset, size);
  }

  float(path: string, index = 0): number {
    const member = this.member(path);
    if (!member) return 0;
    const at = member.offset + 4 * index;
    return this.dna.header.isLittle ? this.data.readFloatLE(at) : this.data.readFloatBE(at);
  }

  text(path: string): string {
    return this.field(path)?.value ?? '';
  }

  /** The edit that gives a member of four bytes another number. */
  withNumber(path: string, value: number): Edit {
    const start = this.start + (this.member(path)?.offset ?? 0);
    const bytes = Buffer.alloc(4);
    bytes[this.dna.header.isLittle ? 'writeInt32LE' : 'writeInt32BE'](value);
    return { start, end: start + 4, bytes };
  }

  /** Where a member lies in the file. */
  spanOf(path: string): Span | undefined {
    const member = this.member(path);
    return (
      member && { start: this.start + member.offset, end: this.start + member.offset + member.size }
    );
  }

  has(path: string): boolean {
    return this.member(path) !== undefined;
  }

  /** 0 where it points nowhere. */
  address(path: string): bigint {
    const member = this.member(path);
    return member?.isPointer ? pointerAt(this.data, member.offset, this.dna.header) : 0n;
  }

  /** What a pointer leads to. */
  follow(path: string): readonly StructRecord[] {
    return this.lookup.records(this.address(path));
  }

  /** The structs of an array member. */
  items(name: string): StructRecord[] {
    const { type = '', offset = 0, size = 0, isPointer } = this.member(name) ?? {};
    const struct = isPointer ? undefined : this.dna.struct(this.dna.numberOf(type));
    if (!struct) return [];
    const array = {
      data: this.data.subarray(offset),
      start: this.start + offset,
      count: size / struct.size,
    };
    return splitRecords(this.dna, struct, array, this.lookup);
  }

  /** The items of a linked list. */
  list(path: string): StructRecord[] {
    const items = new Set<StructRecord>();
    for (
      let [item] = this.follow(`${path}.first`);
      item && !items.has(item);
      [item] = item.follow('next')
    )
      items.add(item);
    return [...items];
  }

  /** The text in a member, or the one that it points to. */
  field(path: string): Field | undefined {
    const member = this.member(path);
    if (!member) return undefined;
    if (member.isPointer) return this.lookup.field(this.address(path));
    const { offset, size } = member;
    return fieldOf(this.data.subarray(offset, offset + size), this.start + offset);
  }

  private member(path: string): StructMember | undefined {
    return this.dna.memberAt(this.struct, path);
  }
}

/** The structs of an array. `start` is the offset of `data` in the file. */
export function splitRecords(
  dna: Dna,
  struct: Struct,
  { data, start, count }: { data: Buffer; start: number; count: number },
  lookup: BlockLookup,
): StructRecord[] {
  const records: StructRecord[] = [];
  for (let at = 0; records.length < Math.floor(count); at += struct.size) {
    const own =
      data.length === struct.size && at === 0 ? data : data.subarray(at, at + struct.size);
    records.push(new StructRecord(dna, struct, own, start + at, lookup));
  }
  return records;
}

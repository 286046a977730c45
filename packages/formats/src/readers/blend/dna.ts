import { cached } from '@omoospace/core/base';
import { damaged } from '../../bytes/flaw';
import type { Header } from './blocks';

export interface StructMember {
  type: string;
  offset: number;
  size: number;
  isPointer: boolean;
  /** Set for `**name`, which leads to a block of pointers. */
  isPointerArray: boolean;
}

export interface Struct {
  name: string;
  size: number;
  /** Under their names on the disk, without `*` and `[n]`. */
  members: ReadonlyMap<string, StructMember>;
}

/** A file's own description of its structs, which is why one reader serves every version. */
export class Dna {
  private readonly names: string[];
  private readonly types: string[];
  private readonly sizesStart: number;
  /** Where each struct is described. */
  private readonly starts: number[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly structs = new Map<number, Struct>();
  private readonly pointers = new Map<Struct, StructMember[]>();
  private readonly innerMembers = new Map<Struct, Map<string, StructMember | null>>();
  private at = 4;

  constructor(
    readonly bytes: Buffer,
    readonly header: Header,
  ) {
    this.names = this.texts('NAME');
    this.types = this.texts('TYPE');
    this.sizesStart = this.section('TLEN');
    this.at += 2 * this.types.length;
    for (let left = this.count('STRC'); left > 0; left--) {
      this.numbers.set(this.types[this.short(this.at)] ?? '', this.starts.push(this.at) - 1);
      this.at += 4 + 4 * this.short(this.at + 2);
    }
  }

  numberOf(name: string): number | undefined {
    return this.numbers.get(name);
  }

  struct(number = -1): Struct | undefined {
    const start = this.starts[number];
    if (start === undefined) return undefined;
    const struct = this.structs.get(number) ?? this.describe(start);
    this.structs.set(number, struct);
    return struct;
  }

  /** `r.bake.filepath` is a member of a member. */
  memberAt(struct: Struct, path: string): StructMember | undefined {
    const dot = path.indexOf('.');
    if (dot < 0) return struct.members.get(path);
    const known = cached(this.innerMembers, struct, () => new Map<string, StructMember | null>());
    return cached(known, path, () => this.innerMemberAt(struct, path, dot)) ?? undefined;
  }

  private innerMemberAt(struct: Struct, path: string, dot: number): StructMember | null {
    const outer = struct.members.get(path.slice(0, dot));
    const within = outer && !outer.isPointer && this.struct(this.numberOf(outer.type));
    const inner = within && this.memberAt(within, path.slice(dot + 1));
    return inner ? { ...inner, offset: inner.offset + outer.offset } : null;
  }

  /** Each pointer of a struct, also those in its arrays and its inner structs. */
  pointersOf(struct: Struct): readonly StructMember[] {
    return cached(this.pointers, struct, () =>
      [...struct.members.values()].flatMap((member) => {
        const inner = member.isPointer ? undefined : this.struct(this.numberOf(member.type));
        const own = member.isPointer
          ? [{ ...member, offset: 0 }]
          : inner && inner !== struct
            ? this.pointersOf(inner)
            : [];
        const step = inner?.size ?? this.header.pointerBytes;
        return Array.from({ length: own.length > 0 ? member.size / step : 0 }, (_, index) =>
          own.map((each) => ({ ...each, offset: member.offset + index * step + each.offset })),
        ).flat();
      }),
    );
  }

  private describe(start: number): Struct {
    const members = new Map<string, StructMember>();
    let offset = 0;
    for (let index = 1; index <= this.short(start + 2); index++) {
      const type = this.short(start + 4 * index);
      const name = this.names[this.short(start + 4 * index + 2)] ?? '';
      const isPointer = /^[*(]/.test(name);
      const size = [...name.matchAll(/\[(\d+)\]/g)].reduce(
        (product, [, length]) => product * Number(length),
        isPointer ? this.header.pointerBytes : this.short(this.sizesStart + 2 * type),
      );
      members.set(/\w+/.exec(name)?.[0] ?? '', {
        type: this.types[type] ?? '',
        offset,
        size,
        isPointer,
        isPointerArray: name.startsWith('**'),
      });
      offset += size;
    }
    const type = this.short(start);
    const size = this.short(this.sizesStart + 2 * type);
    if (offset !== size || size === 0) throw wrong();
    return { name: this.types[type] ?? '', size, members };
  }

  private section(mark: string): number {
    this.at = (this.at + 3) & ~3;
    if (this.bytes.toString('latin1', this.at, this.at + 4) !== mark) throw wrong();
    return (this.at += 4);
  }

  private count(mark: string): number {
    const at = this.section(mark);
    this.at += 4;
    return this.header.isLittle ? this.bytes.readUInt32LE(at) : this.bytes.readUInt32BE(at);
  }

  private texts(mark: string): string[] {
    const count = this.count(mark);
    const texts = this.bytes.toString('latin1', this.at).split('\0', Math.min(count, 2 ** 16));
    if (texts.length !== count) throw wrong();
    for (const text of texts) this.at += text.length + 1;
    return texts;
  }

  private short(at: number): number {
    return this.header.isLittle ? this.bytes.readUInt16LE(at) : this.bytes.readUInt16BE(at);
  }
}

const wrong = () => damaged('its description of its own data is damaged');

const recent: Dna[] = [];

/** A production's scenes come from a few versions, and comparing is far quicker than parsing. */
export function dnaOf(bytes: Buffer, header: Header): Dna {
  const known = recent.find(
    (dna) => dna.header.pointerBytes === header.pointerBytes && dna.bytes.equals(bytes),
  );
  if (known) return known;
  const dna = new Dna(Buffer.from(bytes), header);
  if (recent.unshift(dna) > 8) recent.pop();
  return dna;
}

// Keeps chosen structs of each datablock in memory, for readers that follow pointers.
import { cached } from '@omoospace/core/base';
import { type Bytes, cString, NOTHING } from '../../bytes/bytes';
import { damaged } from '../../bytes/flaw';
import { decode } from '../../syntax/encodings';
import { BlockCursor, DATA, dnaBytesOf, type Header, pointerAt, readHeader } from './blocks';
import { type Dna, dnaOf, type Struct } from './dna';
import { blockFieldOf, type Field } from './field';
import { type BlockLookup, splitRecords, type StructRecord } from './record';

export interface BlendFile {
  bytes: Bytes;
  header: Header;
  dna: Dna;
}

export function openBlend(bytes: Bytes): BlendFile {
  const header = readHeader(bytes);
  return { bytes, header, dna: dnaOf(dnaBytesOf(bytes, header), header) };
}

export interface HeldBlock {
  /** Unset for a string. */
  struct?: Struct;
  address: bigint;
  start: number;
  count: number;
  data: Buffer;
  records?: StructRecord[];
}

const MAX_STRING_BYTES = 4096;
const MAX_ARRAY_BYTES = 2 ** 24;
/** The struct of a block that is only bytes. */
export const RAW = 0;

/** Throws unless the block is long enough for its structs. */
export function structOf(block: BlockCursor, dna: Dna): Struct {
  const { count, length, start } = block;
  const struct = dna.struct(block.struct);
  if (struct && count >= 0 && count * struct.size <= length) return struct;
  throw damaged(`its blocks are damaged at byte ${start}`);
}

/** The block that starts a datablock, the chosen structs in it, and the strings and arrays that those point to. */
export class HeldDatablock implements BlockLookup {
  readonly blocks: HeldBlock[] = [];
  private readonly byAddress = new Map<bigint, HeldBlock>();
  private readonly byStruct = new Map<string, StructRecord[]>();
  /** The most bytes that each awaited block may have. */
  private readonly awaited = new Map<bigint, number>();

  constructor(
    private readonly file: BlendFile,
    /** Such as `OB`. */
    readonly code: string,
  ) {}

  get root(): StructRecord | undefined {
    return this.blocks[0] && this.recordsOf(this.blocks[0])[0];
  }

  get address(): bigint {
    return this.blocks[0]?.address ?? 0n;
  }

  /** With the two letters of its type, as in `OBCrab`. */
  get name(): string {
    const { root } = this;
    return root?.text(root.has('id.name') ? 'id.name' : 'name') ?? '';
  }

  awaits(block: BlockCursor): boolean {
    return this.awaited.size > 0 && block.length <= (this.awaited.get(block.address) ?? -1);
  }

  hold(block: BlockCursor): HeldBlock {
    const { dna, header } = this.file;
    const { address, start, count } = block;
    const struct = block.struct === RAW ? undefined : structOf(block, dna);
    const held = { struct, address, start, count, data: block.data() };
    this.blocks.push(held);
    this.byAddress.set(address, held);
    for (const { type, isPointerArray, offset } of struct ? dna.pointersOf(struct) : []) {
      const most = isPointerArray ? MAX_ARRAY_BYTES : type === 'char' && MAX_STRING_BYTES;
      for (let at = 0; at < count && most; at++)
        this.awaited.set(pointerAt(held.data, at * (struct?.size ?? 0) + offset, header), most);
    }
    return held;
  }

  blockAt(address: bigint): HeldBlock | undefined {
    return address ? this.byAddress.get(address) : undefined;
  }

  recordsOf(block: HeldBlock): StructRecord[] {
    const { struct, data, start, count } = block;
    if (!struct) return [];
    return (block.records ??= splitRecords(this.file.dna, struct, { data, start, count }, this));
  }

  records(address: bigint): readonly StructRecord[] {
    const block = this.blockAt(address);
    return block ? this.recordsOf(block) : [];
  }

  /** The records that a block of pointers leads to. */
  recordsIn(address: bigint): StructRecord[] {
    const { header } = this.file;
    const { data = NOTHING } = this.blockAt(address) ?? {};
    return Array.from({ length: Math.floor(data.length / header.pointerBytes) }, (_, at) =>
      this.records(pointerAt(data, at * header.pointerBytes, header)),
    ).flat();
  }

  field(address: bigint): Field | undefined {
    const block = this.blockAt(address);
    return block && blockFieldOf(block.data, block.start, this.file.header);
  }

  named(struct: string): readonly StructRecord[] {
    return cached(this.byStruct, struct, () =>
      this.blocks.flatMap((block) => (block.struct?.name === struct ? this.recordsOf(block) : [])),
    );
  }
}

const codeTextOf = (code: number) => {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(code);
  return decode(cString(bytes[0] === 0 ? bytes.subarray(2) : bytes));
};

/** These blocks are not made of structs. */
const WITHOUT_STRUCTS = /^(REND|TEST|DNA1|USER)$/;

/**
 * Yields each datablock once all of it has been read. `visit` gets every block of it in order: held
 * ones as such, and the others as the cursor.
 */
export function* heldDatablocksIn(
  file: BlendFile,
  structs: readonly string[],
  visit?: (block: HeldBlock | BlockCursor, owner: HeldDatablock) => void,
): Generator<HeldDatablock> {
  const wanted = new Set(structs.map((name) => file.dna.numberOf(name)));
  let owner: HeldDatablock | undefined;
  for (const block = new BlockCursor(file.bytes, file.header); block.next();) {
    const isFirst = block.code !== DATA;
    if (isFirst) {
      if (owner) yield owner;
      const code = codeTextOf(block.code);
      owner = WITHOUT_STRUCTS.test(code) ? undefined : new HeldDatablock(file, code);
    }
    if (!owner) continue;
    const isHeld =
      isFirst || (block.struct === RAW ? owner.awaits(block) : wanted.has(block.struct));
    const seen = isHeld ? owner.hold(block) : block;
    visit?.(seen, owner);
  }
  if (owner) yield owner;
}

// Hashes one datablock. Addresses differ in each save, so a pointer counts by what it leads to.
import { createHash } from 'node:crypto';
import { BlockCursor, pointerAt } from '../blocks';
import type { Struct } from '../dna';
import { type BlendFile, type HeldBlock, RAW, structOf } from '../held';
import { AddressList } from './addresses';
import { IGNORED_STRUCTS } from './ignored';
import { type Layout, layoutOf } from './layout';

/** A pointer to none of the datablock's own blocks. It leads to another datablock, or nowhere. */
export interface OuterPointer {
  address: bigint;
  /** Which of the datablock's pointers it is. */
  place: number;
  /** Its offset in the file. Unset unless its struct was held. */
  start?: number;
}

const STAGE_BYTES = 2 ** 20;
const stage = Buffer.allocUnsafeSlow(2 * STAGE_BYTES);
const view = new DataView(stage.buffer);
const NO_LAYOUT: Layout = { pointers: [], arrays: [], cleared: [] };

const halvesOf = (address: bigint) =>
  [Number(address & 0xffffffffn), Number(address >> 32n)] as const;

export class DatablockHasher {
  readonly structs = new Set<Struct>();
  /** Set if a block of pointers came before the struct that says what it is. */
  hasUnreadPointers = false;
  private readonly hash = createHash('sha256');
  private staged = 0;
  /** The blocks that count, each with its place among them. */
  private readonly blocks = new AddressList();
  private readonly held: [block: HeldBlock, number: number][] = [];
  private readonly skipped = new Set<bigint>();
  /** For each block of pointers, whether it was read as one. */
  private readonly arrays = new Map<bigint, boolean>();
  private places = 0;
  /** The pointers that are set, each with its place. */
  private readonly pointers = new AddressList();
  private readonly starts = new Map<number, number>();

  constructor(private readonly file: BlendFile) {}

  /**
   * Takes each block in the file's order. A held one is hashed in `end`, so its bytes can be changed until
   * then. The block at `ignored` is left out, with those that it points to.
   */
  add(block: HeldBlock | BlockCursor, ignored?: bigint): void {
    const isHeld = !(block instanceof BlockCursor);
    const struct = isHeld ? block.struct : this.structIn(block);
    const isIgnored =
      (ignored && block.address === ignored) || (struct && IGNORED_STRUCTS.has(struct.name));
    if (isIgnored || (this.skipped.size > 0 && this.skipped.has(block.address)))
      return struct && this.skip(struct, isHeld ? block.data : block.data());
    // Only what follows at once is skipped, since a stale pointer may hit any later block.
    if (this.skipped.size > 0) this.skipped.clear();
    if (struct) this.structs.add(struct);
    const number = this.blocks.length;
    if (isHeld) {
      this.blocks.push(...halvesOf(block.address), number);
      this.held.push([block, number]);
    } else {
      this.blocks.push(block.addressHalf(false), block.addressHalf(true), number);
      this.addBlock(block, number, struct);
    }
  }

  /** `isLeftOut` picks the held blocks that do not count. */
  end(isLeftOut: (block: HeldBlock) => boolean): { hash: Buffer; outer: OuterPointer[] } {
    for (const [block, number] of this.held)
      if (!isLeftOut(block)) this.addBlock(block, number, block.struct);
    const { pointers } = this;
    const numberAt = this.blocks.lookup();
    const outer: OuterPointer[] = [];
    for (let at = 0; at < pointers.length; at++) {
      const place = pointers.number(at);
      const number = numberAt(pointers.low(at), pointers.high(at));
      if (number >= 0) this.addNumbers(place, number);
      else {
        const address = BigInt(pointers.low(at)) | (BigInt(pointers.high(at)) << 32n);
        outer.push({ address, place, start: this.starts.get(place) });
      }
    }
    for (const [address, isRead] of this.arrays)
      this.hasUnreadPointers ||= !isRead && address !== 0n && numberAt(...halvesOf(address)) >= 0;
    this.flush();
    return { hash: this.hash.digest(), outer };
  }

  private structIn(block: BlockCursor): Struct | undefined {
    return block.struct === RAW ? undefined : structOf(block, this.file.dna);
  }

  private skip(struct: Struct, data: Buffer): void {
    for (const offset of data.length >= struct.size ? layoutOf(this.file.dna, struct).pointers : [])
      this.skipped.add(pointerAt(data, offset, this.file.header));
    this.skipped.delete(0n);
  }

  private addBlock(
    block: HeldBlock | BlockCursor,
    number: number,
    struct: Struct | undefined,
  ): void {
    const { dna, header } = this.file;
    const isHeld = !(block instanceof BlockCursor);
    const length = isHeld ? block.data.length : block.length;
    let size = struct?.size ?? 1;
    let layout = struct ? layoutOf(dna, struct) : NO_LAYOUT;
    if (!struct && this.arrays.has(block.address)) {
      this.arrays.set(block.address, true);
      size = header.pointerBytes;
      layout = { pointers: [0], arrays: [], cleared: [{ offset: 0, length: size, bits: -1 }] };
    }
    this.addNumbers(number, isHeld ? ((struct && dna.numberOf(struct.name)) ?? RAW) : block.struct);
    this.addNumbers(block.count, length);
    const most = STAGE_BYTES - (STAGE_BYTES % size);
    for (let from = 0; from < length; from += most) {
      const first = this.staged;
      const end = Math.min(from + most, length);
      if (isHeld) block.data.copy(stage, first, from, end);
      else block.copy(stage, first, from, end);
      this.staged += end - from;
      for (let at = first; layout.cleared.length > 0 && at + size <= this.staged; at += size)
        this.addRecord(layout, at, isHeld ? block.start + from + at - first : undefined);
      if (this.staged >= STAGE_BYTES) this.flush();
    }
  }

  private addRecord({ pointers, arrays, cleared }: Layout, at: number, start?: number): void {
    const { header } = this.file;
    for (const offset of arrays) {
      const address = pointerAt(stage, at + offset, header);
      this.arrays.set(address, this.arrays.get(address) ?? false);
    }
    for (const offset of pointers) {
      const low = view.getUint32(at + offset, true);
      const high = header.pointerBytes === 8 ? view.getUint32(at + offset + 4, true) : 0;
      const place = this.places++;
      if (low === 0 && high === 0) continue;
      this.pointers.push(low, high, place);
      if (start !== undefined) this.starts.set(place, start + offset);
    }
    for (const { offset, length, bits } of cleared)
      for (let byte = at + offset; byte < at + offset + length; byte++)
        stage[byte] = (stage[byte] as number) & ~bits;
  }

  private addNumbers(one: number, other: number): void {
    if (this.staged + 16 > STAGE_BYTES) this.flush();
    view.setFloat64(this.staged, one, true);
    view.setFloat64(this.staged + 8, other, true);
    this.staged += 16;
  }

  private flush(): void {
    this.hash.update(stage.subarray(0, this.staged));
    this.staged = 0;
  }
}

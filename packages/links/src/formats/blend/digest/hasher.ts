// Hashes one datablock. Addresses differ in each save, so a pointer counts by what it leads to.
import { createHash } from 'node:crypto';
import { NOTHING } from '../../../bytes/bytes';
import { damaged } from '../../../bytes/flaw';
import { BlockCursor, pointerAt } from '../blocks';
import type { Struct } from '../dna';
import { type BlendFile, type HeldBlock, RAW } from '../held';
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
const NO_LAYOUT: Layout = { pointers: [], arrays: [], cleared: [] };

export class DatablockHasher {
  /** The names of all structs in it. */
  readonly structs = new Set<string>();
  /** Set if a block of pointers came before the struct that says what it is. */
  hasUnreadPointers = false;
  private readonly hash = createHash('sha256');
  private staged = 0;
  private readonly numbers = new Map<bigint, number>();
  private blocks = 0;
  private readonly held: HeldBlock[] = [];
  private readonly skipped = new Set<bigint>();
  private readonly arrays = new Set<bigint>();
  private readonly readArrays = new Set<bigint>();
  private places = 0;
  /** For each pointer that is set, its address and its place. A mesh has one for each vertex. */
  private pointers = new BigUint64Array(256);
  private pointerCount = 0;
  private readonly starts = new Map<number, number>();

  constructor(private readonly file: BlendFile) {}

  /**
   * Takes each block in the file's order. A held one is hashed in `end`, so its bytes can be changed until
   * then. The block at `ignored` is left out, with those that it points to.
   */
  add(block: HeldBlock | BlockCursor, ignored?: bigint): void {
    const isHeld = !(block instanceof BlockCursor);
    const struct = isHeld ? block.struct : this.structOf(block);
    const { address, count } = block;
    const isIgnored =
      address === ignored || (struct !== undefined && IGNORED_STRUCTS.has(struct.name));
    if (isIgnored || (this.skipped.size > 0 && this.skipped.has(address)))
      return this.skip(struct, isHeld ? block.data : struct ? block.read(0, struct.size) : NOTHING);
    // Only what follows at once is skipped, since a stale pointer may hit any later block.
    if (this.skipped.size > 0) this.skipped.clear();
    this.numbers.set(address, this.blocks++);
    if (struct) this.structs.add(struct.name);
    if (isHeld) return void this.held.push(block);
    const { length } = block;
    this.addBlock(struct, address, count, length, (from, size) => block.read(from, size));
  }

  /** `isLeftOut` picks the held blocks that do not count. */
  end(isLeftOut: (block: HeldBlock) => boolean): { hash: Buffer; outer: OuterPointer[] } {
    for (const block of this.held) {
      const { struct, address, count, data, start } = block;
      const read = (from: number, size: number) => data.subarray(from, from + size);
      if (!isLeftOut(block)) this.addBlock(struct, address, count, data.length, read, start);
    }
    const outer: OuterPointer[] = [];
    for (let at = 0; at < this.pointerCount; at += 2) {
      const address = this.pointers[at] as bigint;
      const place = Number(this.pointers[at + 1]);
      const number = this.numbers.get(address);
      if (number !== undefined) this.addNumbers(place, number);
      else outer.push({ address, place, start: this.starts.get(place) });
    }
    for (const address of this.arrays)
      this.hasUnreadPointers ||= this.numbers.has(address) && !this.readArrays.has(address);
    this.flush();
    return { hash: this.hash.digest(), outer };
  }

  private structOf({ struct: number, count, length, start }: BlockCursor): Struct | undefined {
    const struct = number === RAW ? undefined : this.file.dna.struct(number);
    if (number === RAW || (struct && count >= 0 && count * struct.size <= length)) return struct;
    throw damaged(`its blocks are damaged at byte ${start}`);
  }

  private skip(struct: Struct | undefined, data: Buffer): void {
    for (const offset of struct && data.length >= struct.size
      ? layoutOf(this.file.dna, struct).pointers
      : [])
      this.skipped.add(pointerAt(data, offset, this.file.header));
    this.skipped.delete(0n);
  }

  private addBlock(
    struct: Struct | undefined,
    address: bigint,
    count: number,
    length: number,
    read: (from: number, size: number) => Buffer,
    start?: number,
  ): void {
    const { dna, header } = this.file;
    const isArray = this.arrays.size > 0 && this.arrays.has(address);
    if (isArray) this.readArrays.add(address);
    let size = struct?.size ?? 1;
    let layout = struct ? layoutOf(dna, struct) : NO_LAYOUT;
    if (isArray && !struct) {
      size = header.pointerBytes;
      layout = { pointers: [0], arrays: [], cleared: [[0, size, -1]] };
    }
    this.addNumbers(this.numbers.get(address) ?? -1, (struct && dna.numberOf(struct.name)) ?? RAW);
    this.addNumbers(count, length);
    const most = STAGE_BYTES - (STAGE_BYTES % size);
    for (let from = 0; from < length; from += most) {
      const piece = read(from, Math.min(most, length - from));
      const first = this.staged;
      this.staged += piece.copy(stage, first);
      for (let at = first; layout.cleared.length > 0 && at + size <= this.staged; at += size)
        this.addRecord(layout, at, start === undefined ? undefined : start + from + at - first);
      if (this.staged >= STAGE_BYTES) this.flush();
    }
  }

  private addRecord({ pointers, arrays, cleared }: Layout, at: number, start?: number): void {
    const { header } = this.file;
    for (const offset of arrays) this.arrays.add(pointerAt(stage, at + offset, header));
    for (const offset of pointers) {
      const address = pointerAt(stage, at + offset, header);
      const place = this.places++;
      if (address === 0n) continue;
      if (this.pointerCount === this.pointers.length) {
        const larger = new BigUint64Array(2 * this.pointerCount);
        larger.set(this.pointers);
        this.pointers = larger;
      }
      this.pointers[this.pointerCount++] = address;
      this.pointers[this.pointerCount++] = BigInt(place);
      if (start !== undefined) this.starts.set(place, start + offset);
    }
    for (const [offset, length, bits] of cleared)
      for (let byte = at + offset; byte < at + offset + length; byte++)
        stage[byte] = (stage[byte] as number) & ~bits;
  }

  private addNumbers(one: number, other: number): void {
    if (this.staged + 16 > STAGE_BYTES) this.flush();
    this.staged = stage.writeDoubleLE(other, stage.writeDoubleLE(one, this.staged));
  }

  private flush(): void {
    this.hash.update(stage.subarray(0, this.staged));
    this.staged = 0;
  }
}

import type { HeldBlock } from '../held';
import type { BitSpan } from './animatable';

/** Takes bytes out of the held blocks, once all readers are done with them. */
export class Blanker {
  private readonly taken: [bytes: Buffer, bits: number][] = [];

  constructor(private readonly blocks: readonly HeldBlock[]) {}

  /** Returns them as text. */
  take(spans: readonly BitSpan[]): string {
    return spans.map((span) => this.takeOne(span)).join('');
  }

  apply(): void {
    for (const [bytes, bits] of this.taken.splice(0)) bytes.fill((bytes[0] ?? 0) & ~bits);
  }

  private takeOne({ start, end, bits = -1 }: BitSpan): string {
    let low = 0;
    for (let high = this.blocks.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if ((this.blocks[middle] as HeldBlock).start <= start) low = middle;
      else high = middle;
    }
    const block = this.blocks[low] as HeldBlock;
    const bytes = block.data.subarray(start - block.start, end - block.start);
    this.taken.push([bytes, bits]);
    return bits < 0 ? bytes.toString('hex') : String((bytes[0] ?? 0) & bits);
  }
}

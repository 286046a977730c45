/** Addresses, each with a number. A mesh has a block and a pointer for each vertex, too many for a Map of bigints. */
export class AddressList {
  length = 0;
  /** The low half, the high half and the number of each. */
  private words = new Uint32Array(3 * 64);

  push(low: number, high: number, number: number): void {
    if (3 * this.length === this.words.length) {
      const larger = new Uint32Array(2 * this.words.length);
      larger.set(this.words);
      this.words = larger;
    }
    const at = 3 * this.length++;
    this.words[at] = low;
    this.words[at + 1] = high;
    this.words[at + 2] = number;
  }

  low = (index: number) => this.words[3 * index] as number;
  high = (index: number) => this.words[3 * index + 1] as number;
  number = (index: number) => this.words[3 * index + 2] as number;

  /** Returns a function that gives the number of an address, or -1. Of two alike, the later one counts. */
  lookup(): (low: number, high: number) => number {
    const bits = 33 - Math.clz32(this.length);
    const slots = new Int32Array(2 ** bits).fill(-1);
    const slotOf = (low: number, high: number) => {
      let slot = Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1) >>> (32 - bits);
      for (let index; (index = slots[slot] as number) >= 0; slot = (slot + 1) & (slots.length - 1))
        if (this.low(index) === low && this.high(index) === high) break;
      return slot;
    };
    for (let index = 0; index < this.length; index++)
      slots[slotOf(this.low(index), this.high(index))] = index;
    return (low, high) => {
      const index = slots[slotOf(low, high)] as number;
      return index < 0 ? -1 : this.number(index);
    };
  }
}

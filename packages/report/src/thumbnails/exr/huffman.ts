import { assertAtMost, assertSound } from '../frame/no-picture';
import { MAX_BYTES } from './chunk';

const HEAD_BYTES = 20;
const LONGEST = 58;
/** Codes up to this length are decoded with one table lookup. */
const SHORT = 12;

/** Reads from the highest bit of each byte down. */
export class Bits {
  position = 0;

  constructor(private readonly data: Uint8Array) {}

  /** Up to 16 bits. Those past the end are 0. */
  peek(count: number): number {
    const { data, position } = this;
    const at = position >> 3;
    const three = ((data[at] ?? 0) << 16) | ((data[at + 1] ?? 0) << 8) | (data[at + 2] ?? 0);
    return (three >> (24 - count - (position & 7))) & ((1 << count) - 1);
  }

  take(count: number): number {
    const bits = this.peek(count);
    this.position += count;
    return bits;
  }
}

/** The first `count` 16-bit symbols of a stream, as PIZ and DWA code them. */
export function decodeHuffman(data: Buffer, count: number): Uint16Array {
  assertAtMost(2 * count, MAX_BYTES);
  // The highest symbol means a run of the previous symbol.
  const lowest = data.readUInt32LE();
  const run = data.readUInt32LE(4);
  assertSound(lowest <= run && run <= 2 ** 16);
  const bits = new Bits(data.subarray(HEAD_BYTES));
  const { firsts, byLength, short } = readCodes(bits, lowest, run);
  bits.position = Math.ceil(bits.position / 8) * 8;
  const end = Math.min(bits.position + data.readUInt32LE(12), 8 * (data.length - HEAD_BYTES));

  const longSymbol = () => {
    for (let length = SHORT + 1, code = bits.take(SHORT); ; length++) {
      assertSound(length <= LONGEST);
      code = code * 2 + bits.take(1);
      const place = code - (firsts[length] as number);
      const symbol = place >= 0 ? byLength[length]?.[place] : undefined;
      if (symbol !== undefined) return symbol;
    }
  };
  const symbols = new Uint16Array(count);
  for (let to = 0; to < count;) {
    const found = short[bits.peek(SHORT)] as number;
    bits.position += found & 15;
    const symbol = found ? found >> 4 : longSymbol();
    if (symbol === run) symbols.fill(symbols[to - 1] ?? 0, to, (to += bits.take(8)));
    else symbols[to++] = symbol;
    assertSound(bits.position <= end);
  }
  return symbols;
}

/** Only each code's length is stored. Codes are assigned from 0, longest first. */
function readCodes(bits: Bits, lowest: number, highest: number) {
  const byLength = Array.from({ length: LONGEST + 1 }, (): number[] => []);
  for (let symbol = lowest; symbol <= highest; symbol++) {
    const length = bits.take(6);
    // Lengths above the maximum encode runs of unused symbols.
    if (length === 63) symbol += bits.take(8) + 5;
    else if (length > LONGEST) symbol += length - LONGEST;
    else byLength[length]?.push(symbol);
  }
  const firsts = new Float64Array(LONGEST + 1);
  const short = new Int32Array(2 ** SHORT);
  for (let length = LONGEST, first = 0; length > 0; length--) {
    const symbols = byLength[length] ?? [];
    firsts[length] = first;
    const span = 2 ** (SHORT - length);
    if (length <= SHORT)
      for (const [index, symbol] of symbols.entries())
        short.fill((symbol << 4) | length, (first + index) * span, (first + index + 1) * span);
    first = (first + symbols.length) >> 1;
  }
  return { firsts, byLength, short };
}

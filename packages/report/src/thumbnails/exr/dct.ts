import { assertSound } from '../frame/no-picture';
import { halves, type Plane } from './chunk';

/** A block's indexes in JPEG's zigzag order. */
const ZIGZAG = Array.from({ length: 64 }, (_, place) => place).sort((a, b) => {
  const diagonalOf = (place: number) => (place >> 3) + (place & 7);
  return diagonalOf(a) - diagonalOf(b) || (diagonalOf(a) % 2 ? a - b : b - a);
});
/** The cosine basis: the weight of frequency `at >> 3` in pixel `at & 7`. */
const COSINES = Float32Array.from({ length: 64 }, (_, at) =>
  at < 8 ? Math.SQRT1_2 / 2 : Math.cos(((2 * (at & 7) + 1) * (at >> 3) * Math.PI) / 16) / 2,
);
/** Marks a run of zeros, with its length in the low byte. A length of 0 ends the block. */
const SKIP = 0xff00;

/** The lossy channels of a DWA chunk, as DCT coefficients of 8 by 8 blocks. */
export class Coefficients {
  private nextMean = 0;
  private nextDetail = 0;

  /** Without `details` (the AC coefficients) each block is one flat colour, which is much faster. */
  constructor(
    private readonly means: Uint16Array,
    private readonly details?: Uint16Array,
  ) {}

  /** Takes one plane, or red, green and blue, in the order in which they are stored. */
  decode(set: readonly Plane[]): void {
    const { columns = 0, rows = 0 } = set[0] ?? {};
    const across = Math.ceil(columns / 8);
    const count = across * Math.ceil(rows / 8);
    const isShown = set.some(({ values }) => values);
    const blocks = set.map(() => new Float32Array(this.details ? 64 : 1));
    assertSound(this.nextMean + count * set.length <= this.means.length);
    for (let index = 0; index < count && (isShown || this.details); index++) {
      blocks.forEach((block, place) => this.read(block, place * count + index));
      if (!isShown) continue;
      blocks.forEach(toPixels);
      if (set.length === 3) toRgb(blocks as [Float32Array, Float32Array, Float32Array]);
      set.forEach((plane, place) => {
        const block = blocks[place] as Float32Array;
        if (set.length === 3 || !plane.channel.isLinear) toLinear(block);
        put(block, plane, (index % across) * 8, Math.floor(index / across) * 8);
      });
    }
    this.nextMean += count * set.length;
  }

  private read(block: Float32Array, index: number): void {
    const half = halves();
    block.fill(0)[0] = half[this.means[this.nextMean + index] as number] as number;
    for (let place = 1; this.details && place < 64;) {
      const word = this.details[this.nextDetail++];
      assertSound(word !== undefined);
      if (word >= SKIP) place += word - SKIP || 64;
      else block[ZIGZAG[place++] as number] = half[word] as number;
    }
  }
}

const transposed = new Float32Array(64);

function toPixels(block: Float32Array): void {
  if (block.length === 1) return void (block[0] = (block[0] as number) / 8);
  inverseDctRows(block, transposed);
  inverseDctRows(transposed, block);
}

/** The inverse DCT of each row, written transposed, so that two passes cover both directions. */
function inverseDctRows(from: Float32Array, to: Float32Array): void {
  to.fill(0);
  for (let at = 0; at < 64; at++) {
    const strength = from[at] as number;
    for (let pixel = 0; strength !== 0 && pixel < 8; pixel++) {
      const place = pixel * 8 + (at >> 3);
      to[place] = (to[place] as number) + strength * (COSINES[(at & 7) * 8 + pixel] as number);
    }
  }
}

/** From Y'CbCr of Rec. 709. */
function toRgb([first, second, third]: [Float32Array, Float32Array, Float32Array]): void {
  for (let at = 0; at < first.length; at++) {
    const y = first[at] as number;
    const cb = second[at] as number;
    const cr = third[at] as number;
    first[at] = y + 1.5747 * cr;
    second[at] = y - 0.1873 * cb - 0.4682 * cr;
    third[at] = y + 1.8556 * cb;
  }
}

/** DWA's curve differs above 1 and below 0, but a thumbnail clips those values anyway. */
function toLinear(block: Float32Array): void {
  for (let at = 0; at < block.length; at++) block[at] = Math.max(block[at] as number, 0) ** 2.2;
}

function put(block: Float32Array, { values, columns, rows }: Plane, left: number, top: number) {
  const mask = block.length - 1;
  for (let y = 0; values && y < 8 && top + y < rows; y++)
    for (let x = 0; x < 8 && left + x < columns; x++)
      values[(top + y) * columns + left + x] = block[(y * 8 + x) & mask] as number;
}

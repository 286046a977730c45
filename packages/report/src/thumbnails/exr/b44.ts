import { assertSound } from '../frame/no-picture';
import { type Decompress, fill, halves, type Plane } from './chunk';
import { Bits } from './huffman';

/** A block whose shift is this or more has one value, and takes 3 bytes instead of 14. */
const FLAT = 13;

/** Half-float channels are stored in 4 by 4 blocks, and other channels uncompressed. */
export const b44: Decompress = (data, { planes }) => {
  let at = 0;
  for (const plane of planes) {
    if (plane.channel.type !== 'half') fill(plane, data.subarray(at, (at += plane.bytes)));
    else
      for (let y = 0; y < plane.rows; y += 4)
        for (let x = 0; x < plane.columns; x += 4) {
          if (plane.values) place(unpack(data, at), plane, x, y);
          at += data.readUInt8(at + 2) >> 2 >= FLAT ? 3 : 14;
        }
    assertSound(at <= data.length);
  }
};

const block = new Uint16Array(16);

/** Each value is a delta from its left neighbour, or in the first column from the value above. */
function unpack(data: Buffer, at: number): Uint16Array {
  const bits = new Bits(data);
  bits.position = 8 * at;
  block.fill(bits.take(16));
  const shift = bits.take(6);
  for (let step = 1; step < 16 && shift < FLAT; step++) {
    const to = (step & 3) * 4 + (step >> 2);
    block[to] = (block[to - (step < 4 ? 4 : 1)] as number) + ((bits.take(6) - 32) << shift);
  }
  return block;
}

function place(words: Uint16Array, plane: Plane, left: number, top: number): void {
  const { values, columns, rows, channel } = plane;
  const half = halves();
  for (let y = 0; values && y < 4 && top + y < rows; y++)
    for (let x = 0; x < 4 && left + x < columns; x++) {
      const word = words[y * 4 + x] as number;
      const value = half[word & 0x8000 ? word & 0x7fff : ~word & 0xffff] as number;
      values[(top + y) * columns + left + x] = channel.isLinear ? 8 * Math.log(value) : value;
    }
}

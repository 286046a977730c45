import { assertSound } from '../frame/no-picture';
import { bytesOf, type Decompress, fill, type Plane } from './chunk';
import { decodeHuffman } from './huffman';

/** The 16-bit words that occur are numbered, put through a wavelet, and Huffman-coded. */
export const piz: Decompress = (data, { planes }) => {
  const first = data.readUInt16LE();
  const last = data.readUInt16LE(2);
  assertSound(last < 2 ** 13);
  const bitmap = data.subarray(4, 4 + Math.max(0, last - first + 1));
  const occurring = [0];
  for (let at = 0; at < bitmap.length; at++)
    for (let bit = 0, byte = bitmap[at] as number; byte >> bit; bit++) {
      const word = (first + at) * 8 + bit;
      if (word > 0 && (byte >> bit) & 1) occurring.push(word);
    }

  // The passes after the last one that is shown need not be decoded.
  const needed = planes.slice(0, planes.findLastIndex(({ values }) => values) + 1);
  const all = decodeHuffman(data.subarray(8 + bitmap.length), bytesOf(needed) / 2);
  let start = 0;
  for (const plane of needed) {
    const words = all.subarray(start, (start += plane.bytes / 2));
    if (!plane.values) continue;
    // The two words of a float are transformed separately.
    for (let word = 0; word < plane.sampleBytes / 2; word++)
      undoWavelet(words.subarray(word), plane, occurring.length <= 2 ** 14 ? split14 : split16);
    for (let at = 0; at < words.length; at++) words[at] = occurring[words[at] as number] ?? 0;
    fill(plane, new Uint8Array(words.buffer, words.byteOffset, words.byteLength));
  }
};

/** Turns a mean and a difference back into their two words. */
type Split = (words: Uint16Array, low: number, high: number) => void;

const split14: Split = (words, low, high) => {
  const difference = ((words[high] as number) << 16) >> 16;
  const first = (words[low] as number) + (difference & 1) + (difference >> 1);
  words[low] = first;
  words[high] = first - difference;
};

const split16: Split = (words, low, high) => {
  const difference = words[high] as number;
  const second = (words[low] as number) - (difference >> 1);
  words[low] = difference + second - 0x8000;
  words[high] = second;
};

function undoWavelet(words: Uint16Array, { columns, rows, sampleBytes }: Plane, split: Split) {
  const stride = sampleBytes / 2;
  for (let step = (2 ** (31 - Math.clz32(Math.min(columns, rows)))) >> 1; step >= 1; step >>= 1) {
    const right = step * stride;
    const down = step * stride * columns;
    for (let y = 0; y + step <= rows; y += 2 * step) {
      const hasBelow = y + 2 * step <= rows;
      for (let x = 0; x + step <= columns; x += 2 * step) {
        const at = (y * columns + x) * stride;
        const hasRight = x + 2 * step <= columns;
        if (hasBelow) split(words, at, at + down);
        if (hasBelow && hasRight) split(words, at + right, at + right + down);
        if (hasRight) split(words, at, at + right);
        if (hasBelow && hasRight) split(words, at + down, at + down + right);
      }
    }
  }
}

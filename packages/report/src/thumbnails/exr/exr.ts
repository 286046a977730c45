import { type Bytes, exactly } from '@omoospace/links';
import { assertAtMost, assertSound, mostPixels, NoPicture } from '../frame/no-picture';
import type { Pixels } from '../frame/pixels';
import { b44 } from './b44';
import { chunkOf, type Decompress, MOST_BYTES } from './chunk';
import { dwa } from './dwa';
import { Film } from './film';
import { type Part, readParts } from './header';
import { chooseLayer } from './layers';
import { pxr24, rle, uncompressed, zip } from './lines';
import { piz } from './piz';

/** By their numbers: none, RLE, ZIPS, ZIP, PIZ, PXR24, B44, B44A, DWAA and DWAB. */
const COMPRESSIONS: [lines: number, decompress: Decompress][] = [
  [1, uncompressed],
  [1, rle],
  [1, zip],
  [16, zip],
  [32, piz],
  [16, pxr24],
  [32, b44],
  [32, b44],
  [32, dwa],
  [256, dwa],
];
const MOST_CHUNKS = 2 ** 17;
/** Passes that are not shown are unpacked too, so this many of them count against the limit. */
const CHANNELS_AT_THE_LIMIT = 16;
const COARSE_FROM_SCALE = 7;

export function readExr(bytes: Bytes): Pixels {
  const { part, channels: shown } = chooseLayer(readParts(bytes));
  const { data, channels, tile } = part;
  const [lines, decompress] = COMPRESSIONS[part.compression] ?? [];
  if (!lines || !decompress) throw new NoPicture('unsupported');
  const { width, height } = tile ?? { width: data.width, height: lines };
  const across = Math.ceil(data.width / width);
  const count = across * Math.ceil(data.height / height);
  const weight = Math.max(1, channels.length / CHANNELS_AT_THE_LIMIT);
  assertAtMost(data.width * data.height * weight, mostPixels(false));
  assertAtMost(count, MOST_CHUNKS);

  // The tiles of the full size come before those of any smaller level.
  const offsets = Buffer.from(exactly(bytes, part.table, 8 * count));
  const film = new Film(part);
  for (let index = 0; index < count; index++) {
    const column = index % across;
    const row = Math.floor(index / across);
    const box = {
      x: data.x + column * width,
      y: data.y + row * height,
      width: Math.min(width, data.width - column * width),
      height: Math.min(height, data.height - row * height),
    };
    // The last is always read, since a frame that is cut off must not look whole.
    if (film.linesIn(box).length === 0 && index < count - 1) continue;
    const place = tile ? [column, row, 0, 0] : [box.y];
    const stored = storedAt(bytes, Number(offsets.readBigUInt64LE(8 * index)), part, place);
    const chunk = chunkOf(box, channels, shown, film.scale >= COARSE_FROM_SCALE);
    // What would not get smaller is stored as it is.
    (stored.length < chunk.bytes ? decompress : uncompressed)(stored, chunk);
    film.expose(
      box,
      shown.flatMap((channel) => chunk.planes[channels.indexOf(channel)]?.values ?? []),
    );
  }
  return film.develop();
}

/** A chunk starts by saying where it belongs, and how long it is. */
function storedAt(bytes: Bytes, offset: number, { number }: Part, place: number[]): Buffer {
  const expected = number === undefined ? place : [number, ...place];
  const head = exactly(bytes, offset, 4 * expected.length + 4);
  assertSound(expected.every((value, at) => head.readInt32LE(4 * at) === value));
  const size = head.readUInt32LE(4 * expected.length);
  assertSound(offset + size <= (bytes.size ?? 0));
  assertAtMost(size, MOST_BYTES);
  return exactly(bytes, offset + head.length, size);
}

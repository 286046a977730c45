import { type Bytes, readExactly } from '@omoospace/formats';
import { assertAtMost, assertSound, maxPixels, NoPicture } from '../frame/no-picture';
import { type Pixels, SIDE } from '../frame/pixels';
import { b44 } from './b44';
import { chunkOf, type Decompress, MAX_BYTES } from './chunk';
import { dwa } from './dwa';
import { Downsampler } from './downsampler';
import { type Part, readParts } from './header';
import { chooseLayer } from './layers';
import { pxr24, rle, uncompressed, zip } from './lines';
import { piz } from './piz';

/** Indexed by compression id: none, RLE, ZIPS, ZIP, PIZ, PXR24, B44, B44A, DWAA and DWAB. */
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
const MAX_CHUNKS = 2 ** 17;
/** Hidden passes are decompressed too, so with more channels than this the pixel limit shrinks. */
const CHANNELS_AT_THE_LIMIT = 16;
const COARSE_FROM_SCALE = 7;

/** `side` is the most that the longer side may have. */
export function readExr(bytes: Bytes, side = SIDE): Pixels {
  const { part, channels: shown } = chooseLayer(readParts(bytes));
  const { data, channels, tile } = part;
  const [lines, decompress] = COMPRESSIONS[part.compression] ?? [];
  if (!lines || !decompress) throw new NoPicture('unsupported');
  const { width, height } = tile ?? { width: data.width, height: lines };
  const across = Math.ceil(data.width / width);
  const count = across * Math.ceil(data.height / height);
  const weight = Math.max(1, channels.length / CHANNELS_AT_THE_LIMIT);
  assertAtMost(data.width * data.height * weight, maxPixels(false));
  assertAtMost(count, MAX_CHUNKS);

  // Full-size tiles come before those of any smaller mipmap level.
  const offsets = Buffer.from(readExactly(bytes, part.table, 8 * count));
  const downsampler = new Downsampler(part, side);
  for (let index = 0; index < count; index++) {
    const column = index % across;
    const row = Math.floor(index / across);
    const box = {
      x: data.x + column * width,
      y: data.y + row * height,
      width: Math.min(width, data.width - column * width),
      height: Math.min(height, data.height - row * height),
    };
    // The last chunk is always read, so that a truncated frame is detected.
    if (downsampler.linesIn(box).length === 0 && index < count - 1) continue;
    const place = tile ? [column, row, 0, 0] : [box.y];
    const stored = storedAt(bytes, Number(offsets.readBigUInt64LE(8 * index)), part, place);
    const chunk = chunkOf(box, channels, shown, downsampler.scale >= COARSE_FROM_SCALE);
    // A chunk that compression would not shrink is stored uncompressed.
    (stored.length < chunk.bytes ? decompress : uncompressed)(stored, chunk);
    downsampler.add(
      box,
      shown.flatMap((channel) => chunk.planes[channels.indexOf(channel)]?.values ?? []),
    );
  }
  return downsampler.finish();
}

/** A chunk starts with its position and its length. */
function storedAt(bytes: Bytes, offset: number, { number }: Part, place: number[]): Buffer {
  const expected = number === undefined ? place : [number, ...place];
  const head = readExactly(bytes, offset, 4 * expected.length + 4);
  assertSound(expected.every((value, at) => head.readInt32LE(4 * at) === value));
  const size = head.readUInt32LE(4 * expected.length);
  assertSound(offset + size <= (bytes.size ?? 0));
  assertAtMost(size, MAX_BYTES);
  return readExactly(bytes, offset + head.length, size);
}

import { type Pixels, shrink } from './frame/pixels';

const QUALITY = 75;
const SMALL_SIDE = 160;
/** Only a few, since each attempt costs as much as decoding a small frame. */
const COARSER = [
  { side: SMALL_SIDE, quality: 35 },
  { side: 72, quality: 35 },
];
/** A thousand thumbnails of this size fit into the page as base64. */
const MAX_SMALL_BYTES = 5_400;

/** Encodes a large and a small JPEG in base64. Which one the page uses depends on how many it has. */
export async function encodeSizes(pixels: Pixels) {
  const { encode } = await import('jpeg-js');
  const shrunk = shrink(pixels, SMALL_SIDE);
  const large = encode(pixels, QUALITY).data;
  let small = shrunk.data.length < pixels.data.length ? encode(shrunk, QUALITY).data : large;
  for (const { side, quality } of COARSER)
    if (small.length > MAX_SMALL_BYTES) small = encode(shrink(pixels, side), quality).data;
  return { large: large.toString('base64'), small: small.toString('base64') };
}

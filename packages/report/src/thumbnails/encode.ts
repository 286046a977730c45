import { type Pixels, shrink } from './frame/pixels';

const QUALITY = 75;
const SMALL_SIDE = 160;
/** They are few, since each try costs as much as a small frame's decoding. */
const COARSER = [
  { side: SMALL_SIDE, quality: 35 },
  { side: 72, quality: 35 },
];
/** In base64, a thousand of these fit into the page. */
const MOST_SMALL_BYTES = 5_400;

/** A frame as two JPEGs in base64. Which one a page takes depends on how many it has. */
export async function encodeSizes(pixels: Pixels) {
  const { encode } = await import('jpeg-js');
  const shrunk = shrink(pixels, SMALL_SIDE);
  const large = encode(pixels, QUALITY).data;
  let small = shrunk.data.length < pixels.data.length ? encode(shrunk, QUALITY).data : large;
  for (const { side, quality } of COARSER)
    if (small.length > MOST_SMALL_BYTES) small = encode(shrink(pixels, side), quality).data;
  return { large: large.toString('base64'), small: small.toString('base64') };
}

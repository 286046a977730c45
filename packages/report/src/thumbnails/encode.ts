import { type Pixels, shrink, SIDE } from './frame/pixels';

const QUALITY = 75;
/** They are few, since each try costs as much as a small frame's decoding. */
const COARSER = [30, 5];
/** In base64, a thousand of these fit into the page. */
const MOST_SMALL_BYTES = 5_400;

/** A frame as two JPEGs in base64. Which one a page takes depends on how many it has. */
export async function encodeSizes(pixels: Pixels) {
  const { encode } = await import('jpeg-js');
  const shrunk = shrink(pixels, (SIDE * 5) / 8);
  const large = encode(pixels, QUALITY).data;
  let small = shrunk.data.length < pixels.data.length ? encode(shrunk, QUALITY).data : large;
  for (const quality of COARSER)
    if (small.length > MOST_SMALL_BYTES) small = encode(shrunk, quality).data;
  return { large: large.toString('base64'), small: small.toString('base64') };
}

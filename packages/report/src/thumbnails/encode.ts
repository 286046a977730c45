import { type Pixels, shrink, SIDE } from './frame/pixels';

const QUALITIES = [75, 55, 35, 15, 5];
/** In base64, a thousand of the small ones fit into the page whatever they show. */
const MOST_BYTES = { large: 24_000, small: 5_400 };

/** A frame as two JPEGs in base64. Which one a page takes depends on how many it has. */
export async function encodeSizes(pixels: Pixels) {
  const { encode } = await import('jpeg-js');
  const within = (image: Pixels, most: number) => {
    let data: Buffer = Buffer.alloc(0);
    for (const quality of QUALITIES) if ((data = encode(image, quality).data).length <= most) break;
    return data.toString('base64');
  };
  return {
    large: within(pixels, MOST_BYTES.large),
    small: within(shrink(pixels, (SIDE * 5) / 8), MOST_BYTES.small),
  };
}

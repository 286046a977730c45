/** RGBA in sRGB from the top left, with alpha that is not premultiplied. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

/** The longer side of a thumbnail. */
export const SIDE = 256;
/** What shows through where an image is transparent. Both black and white artwork stand out from it. */
const BACKDROP = 72;

/** The size of a thumbnail, which is never larger than its image. */
export function fitted(width: number, height: number, side: number, pixelAspect = 1) {
  const scale = Math.max(1, (width * pixelAspect) / side, height / side);
  const within = (length: number, most: number) => Math.min(most, Math.max(1, Math.round(length)));
  return {
    width: within((width * pixelAspect) / scale, width),
    height: within(height / scale, height),
  };
}

/** An opaque copy, each of whose pixels is the mean of those that it covers. */
export function shrink(image: Pixels, side: number): Pixels {
  const { width, height } = fitted(image.width, image.height, side);
  const data = new Uint8Array(width * height * 4).fill(255);
  const edge = (at: number, from: number, to: number) => Math.floor((at * from) / to);
  for (let y = 0; y < height; y++) {
    const top = edge(y, image.height, height);
    const bottom = edge(y + 1, image.height, height);
    for (let x = 0; x < width; x++) {
      const left = edge(x, image.width, width);
      const right = edge(x + 1, image.width, width);
      for (let colour = 0; colour < 3; colour++) {
        let sum = 0;
        for (let row = top; row < bottom; row++) {
          const end = (row * image.width + right) * 4;
          for (let at = (row * image.width + left) * 4; at < end; at += 4)
            sum +=
              ((image.data[at + colour] as number) - BACKDROP) * (image.data[at + 3] as number);
        }
        const mean = sum / (255 * (bottom - top) * (right - left));
        data[(y * width + x) * 4 + colour] = Math.round(BACKDROP + mean);
      }
    }
  }
  return { width, height, data };
}

/** Rotates and mirrors by one of EXIF's eight orientations. */
export function oriented(image: Pixels, orientation: number): Pixels {
  const isTurned = orientation > 4;
  const [width, height] = isTurned ? [image.height, image.width] : [image.width, image.height];
  const flipsX = [2, 3, 7, 8].includes(orientation);
  const flipsY = [3, 4, 6, 7].includes(orientation);
  const data = new Uint8Array(image.data.length);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const [column, row] = isTurned ? [y, x] : [x, y];
      const from =
        (flipsY ? image.height - 1 - row : row) * image.width +
        (flipsX ? image.width - 1 - column : column);
      data.set(image.data.subarray(from * 4, from * 4 + 4), (y * width + x) * 4);
    }
  return { width, height, data };
}

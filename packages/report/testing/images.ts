import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { PNG } from 'pngjs';
import { decode } from '../src/thumbnails/decode';
import { Ffmpeg } from '../src/thumbnails/ffmpeg';

export const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);

/** `colourAt` gives RGBA. */
export function pixelsOf(width, height, colourAt) {
  const data = Buffer.alloc(width * height * 4);
  for (let at = 0; at < width * height; at++)
    data.set(colourAt(at % width, Math.floor(at / width)), at * 4);
  return { width, height, data };
}

export const pngOf = (width, height, colourAt) => PNG.sync.write(pixelsOf(width, height, colourAt));

export const colourAt = ({ width, data }, x, y) => [
  ...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3),
];

/** The thumbnail of a file, or the name of its placeholder. */
export const decodeAt = (path) => decode(path, new Ffmpeg()).catch(({ why }) => why);
export const decoded = (name, bytes) => decodeAt(join(folderWith({ [name]: bytes }), name));

/** How far the worst colour of a thumbnail is from what `expected` gives, of 255. */
export function worstError(image, expected) {
  if (!image?.data) return image;
  let worst = 0;
  for (let y = 0; y < image.height; y++)
    for (let x = 0; x < image.width; x++) {
      const wanted = expected(x, y);
      for (const [at, value] of colourAt(image, x, y).entries())
        worst = Math.max(worst, Math.abs(value - wanted[at]));
    }
  return worst;
}

/**
 * An uncompressed EXR of floats, in the layouts that Blender does not write. A part is
 * `{ channels: { R: (x, y) => value }, data: [left, top, right, bottom], display, tile, name, type }`.
 */
export function exrOf(...parts) {
  const isMulti = parts.length > 1;
  const attribute = (name, value) => [Buffer.from(`${name}\0any\0`), ints(value.length), value];
  const chunks = parts.map(({ channels, data: [left, top, right, bottom], tile }, number) => {
    const [width, height] = tile ?? [right - left + 1, 1];
    const all = [];
    for (let y0 = top; y0 <= bottom; y0 += height)
      for (let x0 = left; x0 <= right; x0 += width) {
        const values = [];
        for (let y = y0; y < y0 + height && y <= bottom; y++)
          for (const name of Object.keys(channels).sort())
            for (let x = x0; x < x0 + width && x <= right; x++) values.push(channels[name](x, y));
        const place = tile ? [(x0 - left) / width, (y0 - top) / height, 0, 0] : [y0];
        const head = ints(...(isMulti ? [number] : []), ...place, 4 * values.length);
        all.push(Buffer.concat([head, Buffer.from(Float32Array.from(values).buffer)]));
      }
    return all;
  });
  const headers = parts.flatMap(({ channels, data, display = data, tile, name, type }, number) => {
    const list = Object.keys(channels)
      .sort()
      .flatMap((each) => [Buffer.from(`${each}\0`), ints(2, 0, 1, 1)]);
    return [
      ...attribute('channels', Buffer.concat([...list, Buffer.of(0)])),
      ...attribute('compression', Buffer.of(0)),
      ...attribute('dataWindow', ints(...data)),
      ...attribute('displayWindow', ints(...display)),
      ...attribute('chunkCount', ints(chunks[number].length)),
      ...attribute('name', Buffer.from(name ?? '')),
      ...attribute('type', Buffer.from(type ?? (tile ? 'tiledimage' : 'scanlineimage'))),
      ...(tile ? attribute('tiles', ints(...tile, 0)) : []),
      Buffer.of(0),
    ];
  });
  const flags = isMulti ? 0x1000 : parts[0].tile ? 0x200 : 0;
  const head = Buffer.concat([
    ints(20000630, 2 | flags),
    ...headers,
    Buffer.alloc(Number(isMulti)),
  ]);
  let offset = head.length + 8 * chunks.flat().length;
  const table = chunks.flat().map(({ length }) => ints((offset += length) - length, 0));
  return Buffer.concat([head, ...table, ...chunks.flat()]);
}

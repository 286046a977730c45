import type { Location } from '@omoospace/core/profile';
import { faultAt } from '../model/model';

const MAX_SIDE = 10_000;
const JPEG_QUALITY = 90;

export interface Image {
  width: number;
  height: number;
  /** `rrggbb` */
  colour: string;
  isJpeg: boolean;
}

export function readImage(
  {
    width,
    height,
    background = '#CCCCCC',
    format,
  }: Partial<Record<'width' | 'height' | 'background' | 'format', string>>,
  name: string,
  at: Location,
): Image {
  const sideOf = (side: string, text = '100') => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_SIDE) return Number(text);
    throw faultAt(
      at,
      `The image's ${side} is "${text}".`,
      `Give a whole number from 1 to ${MAX_SIDE}.`,
    );
  };
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(background)?.[1];
  if (!digits)
    throw faultAt(
      at,
      `The background "${background}" is no colour.`,
      'Write it like #3B82F6 or #38F.',
    );
  if (format && !/^(png|jpe?g)$/i.test(format))
    throw faultAt(at, `There is no image format "${format}".`, 'Give png or jpeg.');
  return {
    width: sideOf('width', width),
    height: sideOf('height', height),
    colour: digits.length === 3 ? digits.replace(/./g, '$&$&') : digits,
    isJpeg: /jpe?g$/i.test(format || name),
  };
}

export async function drawImage({ width, height, colour, isJpeg }: Image): Promise<Buffer[]> {
  const pixels = (pixel: string) => Buffer.alloc((width * height * pixel.length) / 2, pixel, 'hex');
  if (isJpeg) {
    const { encode } = await import('jpeg-js');
    return [encode({ width, height, data: pixels(`${colour}ff`) }, JPEG_QUALITY).data];
  }
  const { PNG } = await import('pngjs');
  const image = Object.assign(new PNG(), { width, height, data: pixels(colour) });
  // RGB, with each row as its difference from the one above.
  return [
    PNG.sync.write(image, { colorType: 2, inputColorType: 2, inputHasAlpha: false, filterType: 2 }),
  ];
}

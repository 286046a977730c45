// EXR as the report shows it, for whoever else shows a frame.
import { withBytes } from './decode';
import { readExr } from './exr/exr';
import { readParts, splitChannel } from './exr/header';
import { chooseLayer } from './exr/layers';
import type { Pixels } from './frame/pixels';

const DWAA = 8;

export interface ShownLayer {
  part: number;
  /** Empty for the channels R, G and B. */
  layer: string;
  width: number;
  height: number;
  /** Set for three channels with the usual names, all of the frame, and a compression that every reader has. */
  isPlain: boolean;
}

/** Undefined for a file that cannot be read. */
export const shownLayerOf = (path: string): Promise<ShownLayer | undefined> =>
  withBytes(path, (bytes) => {
    const { part, channels } = chooseLayer(readParts(bytes));
    const { display, data, compression, pixelAspect, number = 0 } = part;
    const names = channels.map(splitChannel);
    const isWhole = JSON.stringify(display) === JSON.stringify(data);
    return Promise.resolve({
      part: number,
      layer: names[0]?.layer ?? '',
      width: Math.round(display.width * pixelAspect),
      height: display.height,
      isPlain:
        isWhole && compression < DWAA && names.map(({ suffix }) => suffix).join('') === 'RGB',
    });
  }).catch(() => undefined);

/** Undefined for a file that cannot be read. */
export const exrFrameOf = (path: string, side: number): Promise<Pixels | undefined> =>
  withBytes(path, (bytes) => Promise.resolve(readExr(bytes, side))).catch(() => undefined);

import { fitted, type Pixels } from '../frame/pixels';
import type { Box, Part } from './header';

/** Builds a thumbnail chunk by chunk, so that the whole frame is never in memory. */
export class Downsampler {
  /** How many lines of the frame make one of the thumbnail. */
  readonly scale: number;
  private readonly display: Box;
  private readonly width: number;
  private readonly height: number;
  /** For each thumbnail pixel: the sums of red, green and blue, and the number of pixels summed. */
  private readonly sums: Float32Array;
  /** Two frame lines per thumbnail line are enough, so the rest are not read. */
  private readonly step: number;

  constructor({ display, pixelAspect }: Part, side: number) {
    const { width, height } = fitted(display.width, display.height, side, pixelAspect);
    [this.display, this.width, this.height] = [display, width, height];
    this.sums = new Float32Array(width * height * 4);
    this.scale = display.height / height;
    this.step = Math.max(1, Math.floor(this.scale / 2));
  }

  /** The lines of a box that are sampled. Overscan is skipped. */
  linesIn({ y, height }: Box): number[] {
    const { display, step } = this;
    const end = Math.min(y + height, display.y + display.height);
    const lines: number[] = [];
    for (let line = Math.ceil(Math.max(y, display.y) / step) * step; line < end; line += step)
      lines.push(line);
    return lines;
  }

  /** Takes a box's three colour channels, or its one grey channel. */
  add(box: Box, colours: readonly Float32Array[]): void {
    const { display, width, height, sums } = this;
    const left = Math.max(box.x, display.x);
    const right = Math.min(box.x + box.width, display.x + display.width);
    const [red = new Float32Array(), green = red, blue = red] = colours;
    for (const y of this.linesIn(box)) {
      const row = Math.floor(((y - display.y) * height) / display.height) * width;
      for (let x = left, at = (y - box.y) * box.width + left - box.x; x < right; x++, at++) {
        const cell = 4 * (row + Math.floor(((x - display.x) * width) / display.width));
        sums[cell] = (sums[cell] as number) + clipped(red[at] as number);
        sums[cell + 1] = (sums[cell + 1] as number) + clipped(green[at] as number);
        sums[cell + 2] = (sums[cell + 2] as number) + clipped(blue[at] as number);
        sums[cell + 3] = (sums[cell + 3] as number) + 1;
      }
    }
  }

  /** Composited over black, which is how premultiplied colour looks without its alpha. */
  finish(): Pixels {
    const { width, height, sums } = this;
    const data = new Uint8Array(sums.length).map((_, at) =>
      at % 4 === 3 ? 255 : toSrgb((sums[at] as number) / (sums[at | 3] || 1)),
    );
    return { width, height, data };
  }
}

/** Values are clipped before averaging, or one very bright pixel or NaN would spoil its neighbours. */
const clipped = (value: number) => (value > 0 ? Math.min(value, 1) : 0);

const toSrgb = (linear: number) =>
  Math.round(255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));

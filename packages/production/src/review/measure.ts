// The size and the rate of a review, and the lengths of its videos.
import { join } from 'node:path';
import { readRows, writeRows } from '@omoospace/build';
import { groupBy, OmoospaceError } from '@omoospace/core/base';
import { stampText } from '@omoospace/core/disk';
import { pathsOf } from '@omoospace/core/model';
import { formatOf } from '@omoospace/core/names';
import type { Size } from './burn-in';
import { type Ffmpeg, pictureInput, type Probed, videoInput } from './ffmpeg';
import type { Media, MediaFinder } from './media';
import { exr } from './sources';

const DEFAULT_SIZE = { width: 1280, height: 720 };
const LONGEST_SIDE = 1920;
/** So many renders have a say in the size. */
const SAMPLES = 5;

export const mostCommon = <T>(
  values: readonly T[],
  keyOf: (value: T) => unknown = (value) => value,
) => [...groupBy(values, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0];

/** Looks at each video, and at a frame of some renders. What it has seen before, it knows from a cache. */
export async function probeAll(
  ffmpeg: Ffmpeg,
  root: string,
  all: readonly Media[],
  finder: MediaFinder,
) {
  const renders = all.filter(({ sequence }) => sequence);
  const sampled = renders.filter((_, at) => at % Math.ceil(renders.length / SAMPLES) === 0);
  const known = new Map(readRows<[string, Probed]>(root, 'review-media'));
  const files = [...all.filter(({ sequence }) => !sequence), ...sampled].flatMap((media) => {
    const path = pathsOf(media.entry).find((each) => finder.statsOf(each)?.size);
    const stats = path && finder.statsOf(path);
    return stats ? { media, absolute: join(root, path), key: `${path} ${stampText(stats)}` } : [];
  });
  const isExr = ({ media }: (typeof files)[number]) => formatOf(media.entry.extension) === 'exr';
  const fresh = files.filter((file) => !known.has(file.key) && !isExr(file));
  const answers = await ffmpeg.probe(
    fresh.map(({ media, absolute }) =>
      media.sequence ? pictureInput(absolute, '-pattern_type', 'none') : videoInput(absolute),
    ),
  );
  for (const [at, answer] of answers.entries()) if (answer) known.set(fresh[at]?.key ?? '', answer);
  const probed = new Map<Media, Probed | undefined>();
  for (const file of files)
    probed.set(
      file.media,
      isExr(file) ? await (await exr()).shownLayerOf(file.absolute) : known.get(file.key),
    );
  if (fresh.length > 0)
    writeRows(
      root,
      'review-media',
      files.flatMap(({ key }) => (known.has(key) ? [[key, known.get(key)]] : [])),
    );
  return probed;
}

/** That of most shots, at most as large as HD. */
export function usualSizeOf(probed: Iterable<Probed | undefined>): { size: Size; pixels: number } {
  const sizes = [...probed].flatMap((each) => each ?? []).sort((a, b) => b.width - a.width);
  const { width, height } =
    mostCommon<Size>(sizes, (each) => `${each.width}x${each.height}`) ?? DEFAULT_SIZE;
  const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
  const pixels = sizes.reduce(
    (most, each) => Math.max(most, each.width * each.height),
    width * height,
  );
  return { size: { width: even(width * scale), height: even(height * scale) }, pixels };
}

const even = (length: number) => Math.max(2, 2 * Math.round(length / 2));

export function readSize(text: string): Size {
  const [, width, height] = /^(\d{2,4})[x×](\d{2,4})$/i.exec(text) ?? [];
  if (Number(width) >= 16 && Number(height) >= 16)
    return { width: even(Number(width)), height: even(Number(height)) };
  throw new OmoospaceError(
    'invalid-option',
    `--size is "${text}".`,
    'Give a width and a height, such as 1280x720.',
  );
}

/** 23.976 is `24000/1001`. */
export function fractionOf(rate: number): [frames: number, seconds: number] {
  const whole = Math.round(rate);
  if (rate === whole) return [whole, 1];
  return Math.abs(rate - whole / 1.001) < 0.01
    ? [whole * 1000, 1001]
    : [Math.round(rate * 1000), 1000];
}

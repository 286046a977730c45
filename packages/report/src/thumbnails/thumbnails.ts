import { join } from 'node:path';
import { limit, type ProgressOptions, tallyFor } from '@omoospace/core/base';
import { type Outcome, ThumbnailCache } from './cache';
import { decode } from './decode';
import { encodeSizes } from './encode';
import { Ffmpeg } from './ffmpeg';
import { maxPixels, NoPicture } from './frame/no-picture';
import type { Picture } from './frame/placeholders';

export interface Thumbnails {
  /** By the frame's path. Undefined for a scene with no preview. */
  pictures: Map<string, Picture | undefined>;
  /** JPEGs in base64, each once. */
  images: string[];
  /** How many frames were decoded in this run, as they were not in the cache. */
  decoded: number;
  isUncached: boolean;
}

/** These failures depend only on the file's bytes. The others may be temporary, or are cheap to detect again. */
const CACHEABLE = /^(damaged|unsupported|refused)$/;

/** `frames` are paths in the omoospace, highest priority first. Those that would not fit are not decoded. */
export async function makeThumbnails(
  root: string,
  frames: readonly { path: string; size: number }[],
  options: ProgressOptions = {},
): Promise<Thumbnails> {
  // Throws now for an invalid limit, which would otherwise be reported as a damaged file.
  maxPixels(true);
  let room = limit('thumbnailMegabytes').value * 1e6;
  const cache = new ThumbnailCache(root);
  const ffmpeg = new Ffmpeg();
  const tally = tallyFor('Making thumbnails', frames, options);
  let decoded = 0;

  const outcomeOf = async (path: string, size: number): Promise<Outcome> => {
    if (size === 0) return { why: 'damaged' };
    const key = cache.keyOf(path);
    if (!key) return { why: 'unreadable' };
    const known = cache.get(key);
    if (known && (!known.by || known.by === (await ffmpeg.version()))) return known;
    const outcome = await decodeAnew(join(root, path), ffmpeg);
    if (outcome.sizes) decoded++;
    // Compares the key again, since a render may still be writing the file.
    if ((!outcome.why || CACHEABLE.test(outcome.why)) && cache.keyOf(path) === key)
      cache.set(key, outcome);
    return outcome;
  };

  const outcomes: Outcome[] = [];
  let isFull = false;
  for (const { path, size } of frames) {
    const outcome: Outcome = isFull ? {} : await outcomeOf(path, size);
    const needed = outcome.sizes?.small.length ?? 0;
    isFull ||= needed > room;
    if (!isFull) room -= needed;
    outcomes.push(isFull ? { why: 'no-room' } : outcome);
    tally(size);
  }
  cache.prune();

  // Any space that is left goes to larger versions of the highest-priority thumbnails.
  const images = new Map<string, number>();
  const pictures = outcomes.map(({ sizes, why }) => {
    if (!sizes) return why;
    const more = sizes.large.length - sizes.small.length;
    const image = more <= room ? sizes.large : sizes.small;
    if (more <= room) room -= more;
    return images.get(image) ?? images.set(image, images.size).size - 1;
  });
  return {
    pictures: new Map(frames.map(({ path }, at) => [path, pictures[at]])),
    images: [...images.keys()],
    decoded,
    isUncached: cache.isUnwritable,
  };
}

async function decodeAnew(path: string, ffmpeg: Ffmpeg): Promise<Outcome> {
  try {
    const pixels = await decode(path, ffmpeg);
    return { sizes: pixels && (await encodeSizes(pixels)) };
  } catch (error) {
    if (!(error instanceof NoPicture)) throw error;
    return { why: error.why, by: error.why === 'refused' ? await ffmpeg.version() : undefined };
  }
}

// What each frame of a review shows.
import { childPath, formatNumber, limit, OmoospaceError, parentPath } from '@omoospace/core/base';
import { lengthOf, type ShotClip } from '@omoospace/core/model';
import { gapsIn, type Sequence } from '@omoospace/core/names';
import type { Media } from './media';

/** One clip of the cut. */
export interface ReviewClip {
  /** A route. */
  shot: string;
  description?: string;
  /** Unset for a slate. */
  media?: Media;
  /** The black before it. */
  gap: number;
  /** The number of its first frame. */
  first: number;
  /** How many of its frames pass in one of the movie. Unset if it has the movie's rate. */
  step?: number;
  /**
   * The file of each frame, from the root. A frame that is missing has none. A render on twos has each
   * file twice, and a video has its own for each frame.
   */
  files: (string | undefined)[];
  /** For a video, the frames to skip at its start. */
  skipped: number;
  /** Why its media is out of date. */
  stale?: string;
}

export interface TimelineFacts {
  rate: number;
  /** Undefined for a video whose length is not known, and 0 for one that cannot be read. */
  framesInVideo(media: Media): number | undefined;
  isFilled(path: string): boolean;
}

/** Where shots commonly start. */
const USUAL_FIRSTS = [1001, 1, 0, 101];

export function reviewClipOf(
  clip: ShotClip,
  media: Media | undefined,
  facts: TimelineFacts,
): ReviewClip {
  const { shot, subspace, from = 0, handle = 0 } = clip;
  const { description, first: stated, rate = facts.rate } = subspace?.profile ?? {};
  // 23.976 beside 24 is played frame for frame.
  const step = Math.abs(rate / facts.rate - 1) > 0.005 ? rate / facts.rate : 1;
  const inMovie = (own: number) => Math.round(own / step);
  const gap = inMovie(clip.gap ?? 0);
  const span = media?.sequence && spanOf(media.sequence);
  const inVideo = span ? undefined : media && facts.framesInVideo(media);
  const available = span ? span.last - span.first + 1 : inVideo && Math.round(inVideo * step);
  const length = lengthOf(subspace?.profile) ?? (available || Math.round(rate));
  const frames = Math.max(1, inMovie(clip.frames ?? length - from));
  const { value, variable } = limit('buildFrames');
  if (frames + gap > value)
    throw new OmoospaceError(
      'limit',
      `${shot} has over ${formatNumber(value)} frames.`,
      `Correct its length, or raise ${variable}.`,
    );
  // The editor's file had frames before the shot's first. Only a file that is long enough has them too.
  const lead = (available ?? 0) >= handle + length ? handle : 0;
  const filesBy = (fileAt: (at: number) => string | undefined) =>
    Array.from({ length: frames }, (_, at) => fileAt(at));
  const known = { shot, description, media, gap, ...(step !== 1 && { step }) };
  if (!media?.sequence || !span) {
    const path = media && facts.isFilled(media.entry.path) ? media.entry.path : undefined;
    const skipped = inMovie(lead + from);
    const files = filesBy((at) => (skipped + at < (inVideo ?? Infinity) ? path : undefined));
    return { ...known, first: (stated ?? 1) + from, files, skipped };
  }
  const usual = USUAL_FIRSTS.find((each) => each <= span.first && span.last < each + length);
  const first = (stated ?? usual ?? span.first + lead) + from;
  const pathAt = pathsByFrame(media.sequence, parentPath(media.entry.path), span.step);
  const files = filesBy((at) =>
    [pathAt.get(frameAt({ first, step }, at))].find((path) => path && facts.isFilled(path)),
  );
  return { ...known, first, files, skipped: 0 };
}

/** The last frame of a render on twos is held for two. */
function spanOf(sequence: Sequence) {
  const numbers = sequence.numbers.filter(Number.isInteger);
  const [first = 0] = numbers;
  const gaps = new Set(gapsIn(sequence).map(({ last }) => last));
  const strides = numbers.slice(1).map((number, at) => number - (numbers[at] ?? 0));
  // Only a stride that `check` takes for no gap is meant.
  const isMeant = (step: number) =>
    strides.some((stride, at) => stride === step && !gaps.has((numbers[at + 1] ?? 0) - 1));
  const step = (!strides.includes(1) && [2, 3, 4].find(isMeant)) || 1;
  return { first, last: (numbers.at(-1) ?? 0) + step - 1, step };
}

function pathsByFrame(
  { files, numbers }: Sequence,
  folder: string,
  step: number,
): Map<number, string> {
  const paths = new Map<number, string>();
  for (const [at, number] of numbers.entries())
    for (let held = 0; held < step; held++)
      paths.set(number + held, childPath(folder, files[at] ?? ''));
  return paths;
}

/** The number of the shot's frame that the clip shows at a place. */
export const frameAt = ({ first, step = 1 }: Pick<ReviewClip, 'first' | 'step'>, at: number) =>
  first + Math.floor(at * step + 1e-6);

/** The numbers of the frames that a render or a video lacks. */
export const missingIn = (clip: ReviewClip) =>
  clip.media ? [...new Set(clip.files.flatMap((file, at) => (file ? [] : frameAt(clip, at))))] : [];

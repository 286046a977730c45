// What a review says, as data.
import { at } from '@omoospace/core/check';
import { isOmitted, type ShotClip, type Subspace } from '@omoospace/core/model';
import { formatRoute } from '@omoospace/core/names';
import { type Run, runsOf } from '@omoospace/formats';
import { missingIn, type ReviewClip } from './timeline';

export interface ReviewedClip {
  shot: string;
  /** Its place in the movie, counted from 0, and its length. */
  start: number;
  frames: number;
  /** The render or the video, from the omoospace. Unset for a slate. */
  media?: string;
  version?: string;
  /** The frames that are not there, are empty, or cannot be read. */
  missing: Run[];
  stale?: string;
  /** Set if the cut names a shot that is not there. */
  isGone?: true;
  /** Set if the editor's cut still has a shot whose status omits it. */
  isOmitted?: true;
  /** The shot's own rate, where the movie has another. */
  rate?: number;
  /** False if an earlier review had encoded it. Unset for a timeline and in a dry run. */
  encoded?: boolean;
}

export interface Review {
  /** Absolute. */
  out: string;
  isDryRun?: boolean;
  rate: number;
  frames: number;
  clips: ReviewedClip[];
  /** The shots that are not in the cut, though they are not omitted. */
  left: string[];
  /** Why there is only a timeline, where a movie was asked for. */
  failure?: string;
}

interface Made {
  out: string;
  rate: number;
  cut: readonly ShotClip[];
  clips: readonly ReviewClip[];
  left: readonly Subspace[];
  /** Indexes of `clips`. */
  encoded?: ReadonlySet<number>;
  isDryRun?: boolean;
}

export function resultOf({ out, rate, cut, clips, left, encoded, isDryRun }: Made): Review {
  let frames = 0;
  const reviewed = clips.map((clip, index): ReviewedClip => {
    const { shot, media, gap, files, stale } = clip;
    const { subspace } = cut[index] ?? {};
    const own = subspace?.profile?.rate ?? rate;
    const place = media && at(media.entry);
    frames += gap + files.length;
    return {
      ...{ shot, start: frames - files.length, frames: files.length },
      media: place?.sequence ?? place?.path,
      version: media?.version || undefined,
      missing: runsOf(missingIn(clip)),
      stale,
      isGone: subspace ? undefined : true,
      isOmitted: isOmitted(subspace?.profile?.status) || undefined,
      rate: Math.abs(own - rate) > 0.01 ? own : undefined,
      encoded: encoded?.has(index),
    };
  });
  const others = left
    .filter(({ profile }) => !isOmitted(profile?.status))
    .map(({ route }) => formatRoute(route));
  return { out, isDryRun, rate: Number(rate.toFixed(3)), frames, clips: reviewed, left: others };
}

import { groupBy } from '@omoospace/core/base';
import type { Clip } from './clip';
import type { ListedClip, Shot } from './shot';

/** A clip of a shot. */
export interface Use {
  clip: Clip;
  shot: Shot;
  from: number;
  handle: number;
}

/** A longer gap is the step to the next reel, or to the hour at which the film starts. */
const LONGEST_GAP_SECONDS = 60;

/** What is on screen from `start` on, as one track. Of clips that overlap, the later in the list shows. */
export function playOrder(uses: readonly Use[], start: number, rate: number): ListedClip[] {
  // The last marker of a list has a place and no length. A clip that only a dissolve shows has neither.
  const layers = uses
    .map((use, height) => ({ ...use, height, end: use.clip.start + (use.clip.frames || 1) }))
    .filter(({ clip }) => clip.frames > 0 || !clip.tail);
  const starting = groupBy(layers, ({ clip }) => clip.start);
  const times = [...new Set(layers.flatMap(({ clip, end }) => [clip.start, end]))].sort(
    (a, b) => a - b,
  );
  const clips: ListedClip[] = [];
  let showing: typeof layers = [];
  let reached = start;
  for (const [index, time] of times.entries()) {
    showing = [...showing.filter(({ end }) => end > time), ...(starting.get(time) ?? [])];
    if (showing.length === 0) continue;
    const { clip, shot, handle, ...top } = showing.reduce((a, b) => (b.height > a.height ? b : a));
    const end = times[index + 1] ?? time;
    const from = top.from + time - clip.start;
    const gap = time - reached <= LONGEST_GAP_SECONDS * rate ? Math.max(0, time - reached) : 0;
    const last = clips.at(-1);
    if (last?.shot === shot && last.frames && !gap && (last.from ?? 0) + last.frames === from)
      last.frames += end - time;
    else clips.push({ shot, frames: clip.frames > 0 ? end - time : undefined, from, handle, gap });
    reached = end;
  }
  return clips;
}

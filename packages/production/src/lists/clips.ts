import { groupBy } from '@omoospace/core/base';
import { refusal } from '@omoospace/sheets';
import type { Clip } from './clip';
import { keyOfSteps, nameClips } from './named-clips';
import { playOrder, type Use } from './play-order';
import type { Shot, ShotList } from './shot';

/** The shots of a cut, and the order in which it shows them. `start` is where its picture begins. */
export function shotsOfClips(
  path: string,
  clips: readonly Clip[],
  rate: number,
  start: number,
): ShotList {
  const { taken, skipped } = nameClips(clips);
  if (taken.length === 0)
    throw refusal(
      path,
      clips.length > 0 ? 'No clip or marker in it names a shot.' : 'It has no clip of picture.',
      'Name each clip as its shot, such as SQ010_SH0010, or put a marker with that name on it.',
    );
  const fault = taken.find(({ clip }) => clip.fault)?.clip.fault;
  if (fault) throw fault;
  const notes = skipped.map(
    ({ label, names }) => `SKIP ${label}: "${names[0] ?? ''}" names no shot.`,
  );
  for (const { clip, steps } of taken.filter((each) => each.clip.isRetimed))
    notes.push(
      `${clip.label}: ${steps.at(-1)?.text} is retimed. Its length is that on screen, so it may need other frames.`,
    );

  const spans = [...groupBy(taken, ({ steps }) => keyOfSteps(steps)).values()].map((uses) => ({
    uses,
    ...spanOf(uses.map(({ clip }) => clip)),
  }));
  // A file that starts at zero says nothing of how the others are numbered.
  const starts = spans.flatMap(({ sourceStart = 0 }) =>
    sourceStart % (Math.round(rate) * 3600) > 900 ? sourceStart : [],
  );
  const isFrom1001 = starts.filter(isNear1001).length > starts.length / 2;
  const used = new Map<Clip, Use>();
  const shots = spans.map(({ uses, frames, sourceStart, from }): Shot => {
    const [{ clip, steps }] = uses as [(typeof uses)[number]];
    const isNumbered =
      clip.isNumbered || (isFrom1001 && (sourceStart ?? 0) < 10_000 && (sourceStart ?? 0) > 900);
    const shot: Shot = {
      steps,
      label: clip.label,
      isShot: true,
      frames: frames || undefined,
      ...(isNumbered && sourceStart !== undefined && { first: sourceStart }),
      rate,
      description: uses.find(({ description }) => description)?.description,
    };
    const handle = isNumbered || sourceStart === undefined ? 0 : handleOf(clip, sourceStart, rate);
    for (const each of uses)
      used.set(each.clip, { clip: each.clip, shot, from: from(each.clip), handle });
    return shot;
  });
  const uses = taken.flatMap(({ clip }) => used.get(clip) ?? []);
  return { shots, omitted: [], clips: playOrder(uses, start, rate), notes };
}

/** Shots are commonly numbered from 1001, with some frames to spare before it. */
const isNear1001 = (frame: number) => frame > 900 && frame <= 1200;

/** A file's timecode commonly starts at a whole hour. */
function handleOf({ mediaStart }: Clip, sourceStart: number, rate: number): number {
  const hour = Math.round(rate) * 3600;
  return Math.max(0, mediaStart === undefined ? sourceStart % hour : sourceStart - mediaStart);
}

interface Span {
  frames: number;
  sourceStart?: number;
  /** How far into the shot a clip starts. */
  from: (clip: Clip) => number;
}

/**
 * A shot that is used several times must be rendered from its first used frame to its last. If its
 * clips are layers or different media, its length is their total screen time.
 */
function spanOf(uses: Clip[]): Span {
  const isOneFile = new Set(uses.map(({ names }) => names[0])).size === 1;
  if (isOneFile && uses.every(({ sourceStart }) => sourceStart !== undefined)) {
    let first = Infinity;
    let end = -Infinity;
    for (const { sourceStart = 0, frames, lead = 0, tail = 0 } of uses) {
      first = Math.min(first, sourceStart - lead);
      end = Math.max(end, sourceStart + frames + tail);
    }
    return {
      frames: end - first,
      sourceStart: first,
      from: ({ sourceStart = 0 }) => sourceStart - first,
    };
  }
  const places = new Map<Clip, number>();
  let length = 0;
  let reached = -Infinity;
  for (const clip of uses.toSorted((a, b) => a.start - (a.lead ?? 0) - b.start + (b.lead ?? 0))) {
    const { start, frames, lead = 0, tail = 0 } = clip;
    const fresh = Math.max(start - lead, reached);
    places.set(clip, length + start - fresh);
    length += Math.max(0, start + frames + tail - fresh);
    reached = Math.max(reached, start + frames + tail);
  }
  return { frames: length, from: (clip) => places.get(clip) ?? 0 };
}

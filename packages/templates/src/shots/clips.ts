import { groupBy } from '@omoospace/core/base';
import { refusal } from '../sheets/list-file';
import type { Shot, ShotList, Step } from './shot';
import { joinSteps, keyOf, type Naming, shotNamedBy } from './shot-names';

/** A video clip in a cut. All times are in frames at the cut's rate. */
export interface Clip {
  label: string;
  /** Its own name, and then those of its file and its reel. */
  names: string[];
  markers: Marker[];
  start: number;
  frames: number;
  /** Where in its media it starts. A retimed clip has none. */
  sourceStart?: number;
  /** The nested sequences that it lies in. */
  within?: Step[];
}

export interface Marker {
  text: string;
  /** From the clip's start. */
  at: number;
  /** The length. Most markers are points, with no length or a length of 1. */
  frames?: number;
}

const SKIPPED_SHOWN = 20;
const MARKER =
  /^((?:(?:ep|sq|seq|sh|shot) ?\d+[a-z\d]*[ _]?)+|\S+?)(?:(?:[\s:,]+|(?<=\s))[-–\s]*(.*))?$/is;

/** The shots of a cut. Where some clips are plainly named as shots, the rest are titles and the like. */
export function shotsOfClips(path: string, clips: readonly Clip[], rate: number): ShotList {
  const named = clips.flatMap(cutAtMarkers).map((clip) => ({ clip, naming: namingOf(clip) }));
  const best = named.reduce((most, { naming }) => Math.max(most, naming?.certainty ?? 0), 0);
  if (best === 0)
    throw refusal(
      path,
      clips.length > 0 ? 'No clip or marker in it names a shot.' : 'It has no clip of picture.',
      'Name each clip as its shot, such as SQ010_SH0010, or put a marker with that name on it.',
    );
  const taken = named.flatMap(({ clip, naming }) =>
    naming?.certainty === best
      ? { ...naming, clip, steps: joinSteps(clip.within ?? [], naming.steps) }
      : [],
  );
  const skipped = named.filter(({ naming }) => naming?.certainty !== best).map(({ clip }) => clip);
  const notes = skipped
    .slice(0, SKIPPED_SHOWN)
    .map(({ label, names }) => `SKIP ${label}: "${names[0] ?? ''}" names no shot.`);
  if (skipped.length > SKIPPED_SHOWN)
    notes.push(`SKIP ${skipped.length - SKIPPED_SHOWN} more such clips.`);

  const shots = [...groupBy(taken, ({ steps }) => steps.map(keyOf).join('/')).values()].map(
    (uses): Shot => ({
      steps: uses[0]?.steps ?? [],
      label: uses[0]?.clip.label ?? path,
      isShot: true,
      frames: lengthOf(uses.map(({ clip }) => clip)) || undefined,
      rate,
      description: uses.find(({ description }) => description)?.description,
    }),
  );
  return { shots, notes };
}

type Described = Naming & { description?: string };

/** An animatic is one clip, with a marker where each shot starts. */
function cutAtMarkers(clip: Clip): Clip[] {
  const markers = clip.markers.filter(({ text }) => shotMarkedBy(text)).sort((a, b) => a.at - b.at);
  const starts = markers.filter(({ at }, index) => at !== markers[index - 1]?.at);
  const isShot = clip.names.some((name) => shotNamedBy(name)?.certainty === 3);
  if (isShot || (starts.length < 2 && (starts[0]?.frames ?? 0) <= 1)) return [clip];
  return starts.map((marker, index) => {
    const { at, frames = 0 } = marker;
    return {
      ...clip,
      names: [],
      markers: [marker],
      start: clip.start + at,
      frames: frames > 1 ? frames : Math.max(0, (starts[index + 1]?.at ?? clip.frames) - at),
      sourceStart: undefined,
    };
  });
}

/** A marker starts with a shot's name, and its further words describe the shot. */
function shotMarkedBy(text: string): Described | undefined {
  const [, code = '', rest] = MARKER.exec(text) ?? [];
  const naming = shotNamedBy(code.trim());
  // Most markers are remarks, such as "fix frame 12".
  const isName =
    naming?.certainty === 3 || (naming?.certainty === 2 && !rest && /\d{3}/.test(code));
  return naming && isName ? { ...naming, description: rest?.trim() || undefined } : undefined;
}

/** Uses a marker's name if the clip's own name is less clearly a shot's. */
function namingOf({ names, markers }: Clip): Described | undefined {
  const marked = markers.flatMap(({ text }) => shotMarkedBy(text) ?? []);
  const own = names.flatMap((name) => shotNamedBy(name) ?? []);
  const stated = own.find(({ certainty }) => certainty === 3);
  if (!stated) return [...marked, ...own].sort((a, b) => b.certainty - a.certainty)[0];
  const key = ({ steps }: Naming) => steps.map(keyOf).at(-1);
  return { ...stated, description: marked.find((each) => key(each) === key(stated))?.description };
}

/**
 * A shot that is used several times must be rendered from its first used frame to its last. If its
 * clips are layers or different media, its length is their total screen time.
 */
function lengthOf(uses: Clip[]): number {
  const starts = uses.flatMap(({ sourceStart }) => sourceStart ?? []);
  if (starts.length === uses.length && new Set(uses.map(({ names }) => names[0])).size === 1)
    return (
      Math.max(...uses.map(({ sourceStart = 0, frames }) => sourceStart + frames)) -
      Math.min(...starts)
    );
  let length = 0;
  let reached = -Infinity;
  for (const { start, frames } of uses.sort((a, b) => a.start - b.start)) {
    length += Math.max(0, start + frames - Math.max(start, reached));
    reached = Math.max(reached, start + frames);
  }
  return length;
}

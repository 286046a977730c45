import { limit } from '@omoospace/core/base';
import { levelOf, type Step, stepsOf } from '@omoospace/core/names';
import { refusal } from '@omoospace/sheets';
import type { Clip, Marker } from './clip';
import { shotNamedBy } from './clip-names';
import { shotsOfClips } from './clips';
import type { ShotList } from './shot';
import { usualRate } from './timecode';

/** Any object of an OpenTimelineIO file. Other programs write it, so no field is taken on trust. */
type Item = Record<string, unknown>;
/** In seconds. */
type Span = { start: number; length: number };
/** Like a `Clip`, but in seconds, and with the rate that its own times use. */
type TimedClip = Clip & { rate: number };

/** In seconds, for the rounding of times. */
const TOLERANCE = 1e-6;

const itemOf = (value: unknown) => (value && typeof value === 'object' ? value : {}) as Item;
const itemsOf = (value: unknown) => (Array.isArray(value) ? value.map(itemOf) : []);
const textOf = (value: unknown) => (typeof value === 'string' ? value.trim() : '');
const kindOf = (item: Item) => textOf(item['OTIO_SCHEMA']).replace(/\..*/, '');
const rateOf = (time: unknown) => Number(itemOf(time)['rate']);
const secondsOf = (time: unknown) => Number(itemOf(time)['value']) / rateOf(time);

export const isOtio = (text: string) => /^\s*\{/.test(text);

export function readOtio(path: string, text: string, given?: number): ShotList {
  const top = parse(path, text);
  const timelines = kindOf(top) === 'SerializableCollection' ? itemsOf(top['children']) : [top];
  const [timeline, second] = timelines.filter((each) =>
    /^(Timeline|Stack|Track)$/.test(kindOf(each)),
  );
  if (!timeline || second)
    throw refusal(
      path,
      `It holds ${second ? 'several timelines' : 'no timeline'}.`,
      'Export one timeline as .otio.',
    );
  const { pieces } = layOut(path, itemOf(timeline['tracks'] ?? timeline), 0);
  const exact =
    given ??
    (rateOf(timeline['global_start_time']) || pieces.find(({ rate }) => rate > 0)?.rate) ??
    24;
  const inFrames = (seconds: number) => Math.round(seconds * exact);
  const clips = pieces.map((piece) => ({
    ...piece,
    start: inFrames(piece.start),
    frames: inFrames(piece.start + piece.frames) - inFrames(piece.start),
    markers: piece.markers.map(({ text, at, frames = 0 }) => ({
      text,
      at: inFrames(at),
      frames: inFrames(frames),
    })),
    lead: inFrames(piece.lead ?? 0),
    tail: inFrames(piece.tail ?? 0),
    sourceStart: piece.sourceStart && inFrames(piece.sourceStart),
    mediaStart: piece.mediaStart && inFrames(piece.mediaStart),
  }));
  return shotsOfClips(
    path,
    clips.filter(({ frames, lead, tail, fault }) => frames + lead + tail > 0 || fault),
    usualRate(exact),
    0,
  );
}

function parse(path: string, text: string): Item {
  try {
    // OTIO's writer emits Inf and NaN, which are not valid JSON.
    const plain = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?Inf(?:inity)?|NaN/g, (word) =>
      word.startsWith('"') ? word : 'null',
    );
    return itemOf(JSON.parse(plain));
  } catch (error) {
    throw refusal(
      path,
      `It is no whole OTIO file (${(error as Error).message}).`,
      'Export it again.',
    );
  }
}

function spanOf(range: unknown): Span | undefined {
  const { start_time: start, duration } = itemOf(range);
  const span = { start: secondsOf(start) || 0, length: secondsOf(duration) };
  return span.length >= 0 && span.length < Infinity ? span : undefined;
}

/** The video clips in an item, timed from the item's start. */
function layOut(path: string, item: Item, depth: number): { pieces: TimedClip[]; length: number } {
  const { value: deepest, variable } = limit('nesting');
  if (depth > deepest)
    throw refusal(
      path,
      `It nests more than ${deepest} levels.`,
      `Flatten it, or raise ${variable}.`,
    );
  const kind = kindOf(item);
  const { pieces, length } =
    kind === 'Clip'
      ? layOutClip(path, item)
      : /^(Stack|Track|Sequence)$/.test(kind)
        ? layOutGroup(path, item, depth)
        : { pieces: [], length: spanOf(item['source_range'])?.length ?? 0 };
  return { pieces: item['enabled'] === false || item['kind'] === 'Audio' ? [] : pieces, length };
}

function layOutClip(path: string, clip: Item) {
  const name = textOf(clip['name']);
  const active = textOf(clip['active_media_reference_key']) || 'DEFAULT_MEDIA';
  const media = itemOf(clip['media_reference'] ?? itemOf(clip['media_references'])[active]);
  const range = clip['source_range'] ?? media['available_range'];
  const span = spanOf(range) ?? { start: 0, length: 0 };
  const mediaStart = spanOf(media['available_range'])?.start;
  // An image sequence says which file its first frame is.
  const isNumbered = kindOf(media) === 'ImageSequenceReference' && mediaStart !== undefined;
  const shift = isNumbered
    ? Number(media['start_frame'] ?? 1) / Number(media['rate']) - mediaStart
    : 0;
  const file = textOf(media['target_url'] ?? media['name_prefix'])
    .replace(/.*[/\\]/s, '')
    .replaceAll('%20', ' ');
  const isRetimed = itemsOf(clip['effects']).some((each) => /Time|Freeze/.test(kindOf(each)));
  const piece: TimedClip = {
    label: path,
    names: [name, file].filter(Boolean),
    markers: itemsOf(clip['markers']).flatMap((marker) => markersOf(marker, span.start)),
    start: 0,
    frames: span.length,
    sourceStart: isRetimed ? undefined : span.start + (shift || 0),
    isRetimed,
    mediaStart,
    isNumbered,
    fault: spanOf(range)
      ? undefined
      : refusal(path, `The clip "${name}" has no length.`, 'Export the timeline again.'),
    rate: rateOf(itemOf(range)['duration']),
  };
  return { pieces: [piece], length: span.length };
}

/** A track's children play in sequence, and a stack's play at the same time. */
function layOutGroup(path: string, group: Item, depth: number) {
  let pieces = [] as TimedClip[];
  let length = 0;
  const children = itemsOf(group['children']);
  for (const [index, child] of children.entries()) {
    const laid = layOut(path, child, depth + 1);
    const offset = kindOf(group) === 'Stack' ? 0 : length;
    // A transition shows more of the clip on each side of it.
    const lead = secondsOf(children[index - 1]?.['in_offset']);
    const tail = secondsOf(children[index + 1]?.['out_offset']);
    for (const piece of laid.pieces)
      pieces.push({
        ...piece,
        start: piece.start + offset,
        ...(lead > 0 && piece.start < TOLERANCE && { lead }),
        ...(tail > 0 && piece.start + piece.frames > laid.length - TOLERANCE && { tail }),
      });
    length = Math.max(length, offset + laid.length);
  }
  for (const marker of itemsOf(group['markers'])) {
    const time = (spanOf(marker['marked_range'])?.start ?? -1) + TOLERANCE;
    const under = pieces.findLast(({ start, frames }) => start <= time && time < start + frames);
    under?.markers.push(...markersOf(marker, under.start));
  }
  // The top tracks of a converted EDL have a range that only shifts their timecode.
  if (depth < 2) return { pieces, length };

  const window = spanOf(group['source_range']) ?? { start: 0, length };
  const name = textOf(group['name']);
  const first = pieces[0];
  if (first && shotNamedBy(name)?.certainty === 3)
    return {
      length: window.length,
      pieces: [
        {
          label: path,
          rate: first.rate,
          markers: first.markers,
          names: [name],
          start: 0,
          frames: window.length,
          sourceStart: window.start,
        },
      ],
    };
  const steps: Step[] = stepsOf(name, 'sequence');
  const within = levelOf(steps.at(-1)?.text ?? '') ? steps : [];
  pieces = pieces.flatMap((piece) =>
    trimmed({ ...piece, within: [...within, ...(piece.within ?? [])] }, window),
  );
  return { pieces, length: window.length };
}

function trimmed(piece: TimedClip, window: Span): TimedClip | [] {
  const start = Math.max(piece.start, window.start);
  const end = Math.min(piece.start + piece.frames, window.start + window.length);
  if (end <= start) return piece.fault ? piece : [];
  const sourceStart =
    piece.sourceStart === undefined ? undefined : piece.sourceStart + start - piece.start;
  const markers = piece.markers.map((each) => ({
    ...each,
    at: Math.max(0, each.at - start + piece.start),
  }));
  const lead = Math.min(piece.lead ?? 0, start - window.start);
  const tail = Math.min(piece.tail ?? 0, window.start + window.length - end);
  return {
    ...piece,
    markers,
    lead,
    tail,
    start: start - window.start,
    frames: end - start,
    sourceStart,
  };
}

/** Some editors call each marker "Marker 1", and keep what was typed as its comment. */
function markersOf({ name, comment, marked_range: range }: Item, clipStart: number): Marker[] {
  const { start = clipStart, length = 0 } = spanOf(range) ?? {};
  return [`${textOf(name)} ${textOf(comment)}`.trim(), textOf(comment)]
    .filter(Boolean)
    .map((text) => ({ text, at: Math.max(0, start - clipStart), frames: length }));
}

import { refusal } from '@omoospace/sheets';
import type { Clip, Marker } from './clip';
import { shotsOfClips } from './clips';
import { EDIT, type Edit, editsIn, isBlack, type Range } from './edl-lines';
import { nameClips } from './named-clips';
import type { ShotList } from './shot';
import { frameAt, framesBetween, readRate, type Timecode } from './timecode';

type Timed = Edit & { source: Range; record: Range };

/** The rate that the user gave, and the one that shots already have. */
export interface Rates {
  given?: number;
  known?: number;
}

const RATES = [24, 25, 30, 48, 50, 60];

export const isEdl = (text: string) =>
  /^\s*(TITLE|FCM):/.test(text) || EDIT.test(text.slice(0, 200));

const isTimed = (edit: Edit): edit is Timed => edit.record !== undefined;

/** The shots of a CMX 3600 list. */
export function readEdl(path: string, text: string, rates: Rates): ShotList {
  const pictures = editsIn(path, text).filter(({ isPicture }) => isPicture);
  const wanted = shotsAmong(pictures);
  // A line with no name may be where the file was cut short.
  const damaged = pictures.find(
    (edit) => !isTimed(edit) && (wanted.has(edit) || (!isBlack(edit.reel) && !namesOf(edit)[0])),
  );
  if (damaged)
    throw refusal(
      damaged.label,
      'This event lacks its four timecodes.',
      'Export the list again, as CMX 3600.',
    );
  const edits = pictures.filter(isTimed);
  const stated = readRate(/^\W*(?:FRAME ?RATE|FPS)\s*[:=]\s*(\S+)/im.exec(text)?.[1] ?? '');
  const { rate, isGuess, notes } = rateOf(
    path,
    edits.filter((edit) => wanted.has(edit)),
    { ...rates, given: rates.given ?? stated },
  );
  const [origin] = edits[0]?.record ?? [];
  const clips = origin ? clipsOf(edits, origin, rate) : [];
  const marks = edits.filter(({ isMarker }) => isMarker);
  if (origin && marks[0]) {
    const markers = marks.flatMap((mark) => markersOf(mark, origin, rate));
    // The last shot's end is unknown, unless its marker has a length.
    clips.push({ label: path, names: [], markers, start: 0, frames: 0 });
  }
  const list = shotsOfClips(path, clips, rate, 0);
  if (!isGuess) return { ...list, notes: [...list.notes, ...notes] };
  for (const shot of list.shots)
    Object.assign(shot, { frames: undefined, first: undefined, rate: undefined });
  return {
    ...list,
    clips: list.clips?.map(({ shot }) => ({ shot })),
    notes: [...list.notes, ...notes],
  };
}

/** A reel name has only eight characters, so it is used only if the clip has no other name. */
const namesOf = ({ names, reel }: Edit) =>
  names.length > 0 || /^(AX|GEN|\d*)$/.test(reel) ? names : [reel];

/** The lines that may be shots. No other line has a say in the rate, or can get the list refused. */
function shotsAmong(edits: readonly Edit[]): Set<Edit> {
  const shown = edits.filter(({ reel }) => !isBlack(reel));
  const clips = shown.map((edit): Clip => ({
    label: edit.label,
    names: namesOf(edit),
    markers: edit.markers.map(({ text }) => ({ text, at: 0 })),
    start: 0,
    frames: 0,
  }));
  const labels = new Set(nameClips(clips).taken.map(({ clip }) => clip.label));
  return new Set(shown.filter(({ label }) => labels.has(label)));
}

function clipsOf(edits: readonly Timed[], origin: Timecode, rate: number): Clip[] {
  const clips: Clip[] = [];
  const shifts = new Map<string | undefined, number>();
  const lines = edits.filter(({ isMarker }) => !isMarker);
  for (const [index, edit] of lines.entries()) {
    const { label, source, record, track } = edit;
    const next = lines[index + 1];
    const shift = shifts.get(track) ?? 0;
    const written = framesBetween(...record, rate);
    const isOutgoing =
      next?.transition !== undefined && framesBetween(record[1], next.record[0], rate) === 0;
    // Shotcut gives a dissolve's first line one frame that is not in the cut.
    const extra = Number(track !== undefined && isOutgoing && written === 1);
    shifts.set(track, shift + extra);
    const start = framesBetween(origin, record[0], rate) - shift;
    const frames = Math.max(0, written - extra);
    const tail = isOutgoing ? (next.transition ?? 0) : 0;
    const isPlain = !edit.isRetimed && framesBetween(...source, rate) === written;
    const sourceStart = isPlain ? frameAt(source[0], rate) : undefined;
    const before = clips.at(-1);
    if (isBlack(edit.reel) || (written >= 0 && frames + tail === 0)) continue;
    if (frames === 0 && written >= 0 && before && goesOn(before, start, edit, sourceStart)) {
      before.tail = tail;
      continue;
    }
    const names = namesOf(edit);
    clips.push({
      label,
      names,
      markers: markersOf(edit, record[0], rate),
      start,
      frames,
      tail,
      sourceStart,
      isRetimed: edit.isRetimed,
      isNumbered: liesInRangeOf(names, sourceStart),
      fault:
        written < 0
          ? refusal(label, 'This event ends before it starts.', 'Export the list again.')
          : undefined,
    });
  }
  return clips;
}

/** Whether a dissolve's first line stands for the clip before it. Avid may give it the other clip's reel. */
function goesOn(before: Clip, start: number, edit: Edit, sourceStart?: number): boolean {
  if (before.start + before.frames !== start) return false;
  if (edit.names.length > 0) return edit.names[0] === before.names[0];
  const [reel] = namesOf(edit);
  return (
    !reel || before.sourceStart === undefined || before.sourceStart + before.frames === sourceStart
  );
}

/** `SH0010.[1001-1048].exr` */
function liesInRangeOf(names: readonly string[], frame = -1): boolean {
  const [, first, last] = /\[(\d+)-(\d+)\]/.exec(names.join()) ?? [];
  return Number(first) <= frame && frame <= Number(last);
}

function markersOf({ record, markers }: Timed, start: Timecode, rate: number): Marker[] {
  return markers.map(({ text, time = record[0], frames }) => ({
    text,
    at: Math.max(0, framesBetween(start, { ...time, isDropFrame: start.isDropFrame }, rate)),
    frames,
  }));
}

/** Infers the rate, which an EDL does not state. At a wrong rate, most clips differ in length from their sources. */
function rateOf(path: string, edits: readonly Timed[], { given, known }: Rates) {
  const codes = edits.flatMap(({ record }) => record);
  const highest = codes.reduce((most, { frames }) => Math.max(most, frames), 0);
  const isDropFrame = codes.some((code) => code.isDropFrame);
  const canBe = (rate: number) =>
    highest < Math.round(rate) && (!isDropFrame || Math.round(rate) % 30 === 0);
  const cannot = (rate: number) =>
    refusal(
      path,
      `It ${highest < Math.round(rate) ? 'has drop-frame timecode' : `counts frames up to ${highest}`}, so it is not at ${rate} frames a second.`,
      'Pass its rate, such as --rate=29.97.',
    );
  if (given !== undefined) {
    if (canBe(given)) return { rate: given, notes: [] };
    throw cannot(given);
  }
  const misfits = (rate: number) =>
    edits.filter(
      ({ source, record }) => framesBetween(...source, rate) !== framesBetween(...record, rate),
    ).length;
  const possible = [known ?? [], isDropFrame ? [29.97, 59.94] : RATES].flat().filter(canBe);
  const [rate, next] = possible.sort((a, b) => misfits(a) - misfits(b));
  if (rate === undefined) throw cannot(60);
  if (isDropFrame) return { rate, notes: [] };
  if (rate !== known && next !== undefined && misfits(next) === misfits(rate)) {
    const note = `No lengths are recorded, since the list fits ${rate} frames a second as well as ${next}. Run it again with --rate.`;
    return { rate, isGuess: true, notes: [note] };
  }
  const why = rate === known ? 'the shots have that rate already' : 'its timecodes fit that best';
  return { rate, notes: [`The list was read at ${rate} frames a second, since ${why}.`] };
}

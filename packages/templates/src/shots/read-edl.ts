import { refusal } from '../sheets/list-file';
import { type Clip, type Marker, shotsOfClips } from './clips';
import type { ShotList } from './shot';
import { frameAt, framesBetween, readRate, readTimecode, type Timecode } from './timecode';

type Range = [start: Timecode, end: Timecode];

/** One line of an event. A dissolve has two: the outgoing and the incoming clip. */
interface Edit {
  label: string;
  event: string;
  reel: string;
  isPicture: boolean;
  source: Range;
  record: Range;
  isRetimed?: boolean;
  names: string[];
  markers: { text: string; time?: Timecode; frames?: number }[];
  /** Resolve writes a list of markers as events of one frame. */
  isMarker?: boolean;
}

/** The rate that the user gave, and the one that shots already have. */
export interface Rates {
  given?: number;
  known?: number;
}

const CODE = String.raw`\s+(\d\d?(?:[:;.,]\d{2,3}){3})`;
const EDIT = new RegExp(
  String.raw`^(\d+)\s+(\S.*?)\s+(\S+)\s+(?:C|D|W\d+|K(?:\s?[BO])?)(?:\s+\(F\))?(?:\s+\d+)?${CODE.repeat(4)}`,
);
const LOCATOR =
  /^([\d:;.,]*) ?(?:(?:RED|GREEN|BLUE|CYAN|MAGENTA|YELLOW|BLACK|WHITE|PINK|ORANGE|PURPLE)(?: |$))?(.*)/i;
const LONGEST_LINE = 2000;
const RATES = [24, 25, 30, 48, 50, 60];

export const isEdl = (text: string) =>
  /^\s*(TITLE|FCM):/.test(text) || EDIT.test(text.slice(0, 200));

/** The shots of a CMX 3600 list. */
export function readEdl(path: string, text: string, rates: Rates): ShotList {
  const edits = editsIn(path, text);
  const stated = readRate(/^\W*(?:FRAME ?RATE|FPS)\s*[:=]\s*(\S+)/im.exec(text)?.[1] ?? '');
  const { rate, isGuess, notes } = rateOf(path, edits, { ...rates, given: rates.given ?? stated });
  const clips = edits
    .filter(({ isMarker }) => !isMarker)
    .flatMap(({ label, reel, isPicture, source, record, isRetimed, names, markers }): Clip | [] => {
      const frames = framesBetween(...record, rate);
      if (frames < 0)
        throw refusal(label, 'This event ends before it starts.', 'Export the list again.');
      if (frames === 0 || !isPicture || /^(BL|BLK|BLACK|BARS)$/i.test(reel)) return [];
      const isPlain = !isRetimed && framesBetween(...source, rate) === frames;
      return {
        label,
        // A reel name has only eight characters, so it is used only if the clip has no other name.
        names: names.length > 0 || /^(AX|GEN|\d+)$/.test(reel) ? names : [reel],
        markers: markersOf({ record, markers }, record[0], rate),
        start: frameAt(record[0], rate),
        frames,
        sourceStart: isPlain ? frameAt(source[0], rate) : undefined,
      };
    });
  const marks = edits.filter(({ isMarker }) => isMarker);
  if (marks[0]) {
    const [start] = marks[0].record;
    const markers = marks.flatMap((mark) => markersOf(mark, start, rate));
    // The last shot's end is unknown, unless its marker has a length.
    clips.push({ label: path, names: [], markers, start: frameAt(start, rate), frames: 0 });
  }
  const list = shotsOfClips(path, clips, rate);
  const shots = isGuess
    ? list.shots.map((shot) => ({ ...shot, frames: undefined, rate: undefined }))
    : list.shots;
  return { shots, notes: [...list.notes, ...notes] };
}

function markersOf(
  { record, markers }: Pick<Edit, 'record' | 'markers'>,
  start: Timecode,
  rate: number,
): Marker[] {
  return markers.map(({ text, time = record[0], frames }) => ({
    text,
    at: Math.max(0, framesBetween(start, { ...time, isDropFrame: start.isDropFrame }, rate)),
    frames,
  }));
}

function editsIn(path: string, text: string): Edit[] {
  const edits: Edit[] = [];
  // The first FCM line applies to the cut itself. A later one applies to the sources that follow it.
  let recordDrops = undefined as boolean | undefined;
  let sourceDrops = false;
  for (const [index, whole] of text.split('\n').entries()) {
    const line = whole.trim().slice(0, LONGEST_LINE).replace(/\s+/g, ' ');
    const label = `${path}:${index + 1}`;
    if (/^FCM:/i.test(line)) {
      sourceDrops = /^FCM:\s*DROP/i.test(line);
      if (edits.length === 0) recordDrops ??= sourceDrops;
    } else if (/^\d+ .*\d\d[:;]\d\d|^\d{3,} \S+ (V|A|AA|B)\b/.test(line)) {
      const [, event = '', reel = '', track = '', ...codes] = EDIT.exec(line) ?? [];
      const [a, b, c, d] = codes.map((code, at) => {
        const time = readTimecode(code);
        return (
          time && {
            ...time,
            isDropFrame: time.isDropFrame || (at < 2 ? sourceDrops : recordDrops === true),
          }
        );
      });
      if (!a || !b || !c || !d)
        throw refusal(
          label,
          'This event lacks its four timecodes.',
          'Export the list again, as CMX 3600.',
        );
      edits.push({
        label,
        event,
        reel,
        isPicture: /^B|V/i.test(track),
        source: [a, b],
        record: [c, d],
        names: [],
        markers: [],
      });
    } else annotate(edits, line.replace(/^[*\s]+/, ''));
  }
  return edits;
}

/** Applies a line of notes to the event above it. */
function annotate(edits: readonly Edit[], note: string): void {
  const last = edits.at(-1);
  const before = edits.at(-2);
  if (!last) return;
  const outgoing =
    before?.event === last.event && before.isPicture === last.isPicture ? before : last;
  const [, key = '', value = ''] = /^([A-Z ]+?) ?: ?(.*)/i.exec(note) ?? [];
  // After a fade from black, the only name that is given belongs to the incoming clip.
  const from = /^BL/i.test(outgoing.reel) && !/^BL(ACK)?$/i.test(value) ? last : outgoing;
  const [, remark = '', name, frames] = /^(.*?) ?\|C:\S* \|M:(.*?) ?\|D:(\d+)/.exec(note) ?? [];
  if (name !== undefined) {
    last.isMarker = true;
    last.markers.push({ text: `${name} ${remark}`.trim(), frames: Number(frames) });
  } else if (/^M2 /.test(note)) last.isRetimed = true;
  else if (/^(FROM )?CLIP NAME$/i.test(key)) from.names.unshift(value);
  else if (/^TO CLIP NAME$/i.test(key)) last.names.unshift(value);
  else if (/^(FROM (CLIP|FILE)|SOURCE FILE)$/i.test(key)) from.names.push(value);
  else if (/^TO (CLIP|FILE)$/i.test(key)) last.names.push(value);
  else if (/^LOC$/i.test(key)) {
    const [, time = '', text = ''] = LOCATOR.exec(value) ?? [];
    last.markers.push({ text, time: readTimecode(time) });
  }
}

/** Infers the rate, which an EDL does not state. At a wrong rate, most clips differ in length from their sources. */
function rateOf(path: string, edits: readonly Edit[], { given, known }: Rates) {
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

import { readTimecode, type Timecode } from './timecode';

export type Range = [start: Timecode, end: Timecode];

/** One line of an event. A dissolve has two, and a split edit has one for the picture and one for the sound. */
export interface Edit {
  label: string;
  event: string;
  reel: string;
  isPicture: boolean;
  /** Unset if the line lacks a timecode. */
  source?: Range;
  record?: Range;
  /** The length of the dissolve or wipe that brings it in. */
  transition?: number;
  /** Set for a clip that is laid over another. */
  isKey?: boolean;
  isRetimed?: boolean;
  names: string[];
  markers: { text: string; time?: Timecode; frames?: number }[];
  /** Resolve writes a list of markers as events of one frame. */
  isMarker?: boolean;
  /** Shotcut writes each track and its bin under a heading. */
  track?: string;
}

const CODE = String.raw`\s+(\d\d?(?:[:;.,]\d{2,3}){3})`;
const START = String.raw`^(\d+)\s+(?:(\S.*?)\s+)?(\S+)\s+(C|D|W\d+|K(?:\s?[BO])?)(?:\s+\(F\))?`;
export const EDIT = new RegExp(String.raw`${START}(?:\s+(\d+))?${CODE.repeat(4)}`);
const DAMAGED_EDIT = /^(\d+) (\S+) (V\d*|A\d*|AA|B|A\w*\/V|NONE)(?: |$)/;
const LOCATOR =
  /^([\d:;.,]*) ?(?:(?:RED|GREEN|BLUE|CYAN|MAGENTA|YELLOW|BLACK|WHITE|PINK|ORANGE|PURPLE)(?: |$))?(.*)/i;
const LONGEST_LINE = 2000;

export const isBlack = (name: string) => /^(BL|BLK|BLACK|BARS)$/i.test(name);

/** The lines of a CMX 3600 list's events, each with its notes. */
export function editsIn(path: string, text: string): Edit[] {
  const edits: Edit[] = [];
  /** The lines that a note speaks of. Most programs write them all first, and Shotcut names each one. */
  let event: Edit[] = [];
  let track: string | undefined;
  // The first FCM line applies to the cut itself. A later one applies to the sources that follow it.
  let recordDrops = undefined as boolean | undefined;
  let sourceDrops = false;
  for (const [index, whole] of text.split('\n').entries()) {
    const line = whole.trim().slice(0, LONGEST_LINE).replace(/\s+/g, ' ');
    const edit = editOn(line, `${path}:${index + 1}`, [sourceDrops, recordDrops === true]);
    if (edit) {
      const last = event.at(-1);
      const isSameEvent = last?.event === edit.event || edit.transition !== undefined;
      if (!isSameEvent || event.some(({ names }) => names.length > 0)) event = [];
      edits.push(Object.assign(edit, { track }));
      event = [...event.slice(-7), edit];
    } else if (/^FCM:/i.test(line)) {
      sourceDrops = /^FCM:\s*DROP/i.test(line);
      if (edits.length === 0) recordDrops ??= sourceDrops;
    } else if (/^=== .* ===$/.test(line)) track = line.slice(4, -4);
    else annotate(event, line.replace(/^[*\s]+/, ''));
  }
  return edits.filter((edit) => !/^main[ _]bin$/.test(edit.track ?? ''));
}

function editOn(line: string, label: string, drops: [boolean, boolean]): Edit | undefined {
  const match = EDIT.exec(line) ?? DAMAGED_EDIT.exec(line);
  if (!match || line.includes('|C:')) return undefined;
  const [, event = '', reel = '', track = '', kind = '', length, ...codes] = match;
  const [a, b, c, d] = codes.map((code, at) => {
    const time = readTimecode(code);
    return time && { ...time, isDropFrame: time.isDropFrame || drops[at < 2 ? 0 : 1] };
  });
  return {
    label,
    event,
    reel,
    isPicture: /^B|V/i.test(track),
    ...(a && b && c && d && { source: [a, b], record: [c, d] }),
    transition: /^[DW]/.test(kind) ? Number(length ?? 0) : undefined,
    isKey: /^K ?O?$/.test(kind),
    names: [],
    markers: [],
  };
}

/** Applies a line of notes to the picture of the event above it. */
function annotate(event: readonly Edit[], note: string): void {
  const pictures = event.filter(({ isPicture }) => isPicture);
  const last = pictures.at(-1);
  if (!last) return;
  const [, key = '', value = ''] = /^([A-Z ]+?) ?: ?(.*)/i.exec(note) ?? [];
  const [, side, what = ''] = /^(FROM|TO|KEY|SOURCE)? ?(CLIP NAME|CLIP|FILE)$/i.exec(key) ?? [];
  const [, remark = '', name, frames] = /^(.*?) ?\|C:\S* \|M:(.*?) ?\|D:(\d+)/.exec(note) ?? [];
  if (name !== undefined) {
    last.isMarker = true;
    last.markers.push({ text: `${name} ${remark}`.trim(), frames: Number(frames) });
  } else if (/^M2 /.test(note)) {
    const named = pictures.filter(({ reel }) => note.startsWith(`M2 ${reel} `));
    for (const edit of named.length === 1 ? named : [last]) edit.isRetimed = true;
  } else if (/^LOC$/i.test(key)) {
    const [, time = '', text = ''] = LOCATOR.exec(value) ?? [];
    last.markers.push({ text, time: readTimecode(time) });
  } else if (what && !/^\(NULL\)$/i.test(value)) {
    const isOwnName = /NAME/i.test(what);
    // Avid gives the incoming clip's file after its name, under the same heading as the outgoing one's.
    const isIncoming =
      /^(TO|KEY)$/i.test(side ?? '') ||
      (!isOwnName && /^SOURCE$/i.test(side ?? '') && last.names.length > 0);
    // The outgoing clip had no line of its own, so its name went to this one.
    if (isIncoming && isOwnName && pictures.length === 1) last.names = [];
    for (const { names } of isIncoming ? [last] : outgoingOf(pictures, value))
      names[isOwnName ? 'unshift' : 'push'](value);
  }
}

/** After a fade from black, the only name that is given belongs to the incoming clip. */
function outgoingOf(pictures: readonly Edit[], name: string): Edit[] {
  const under = pictures.filter(
    ({ reel, transition, isKey }) =>
      transition === undefined && !isKey && (!isBlack(reel) || isBlack(name)),
  );
  return under.length > 0 ? under : pictures.slice(-1);
}

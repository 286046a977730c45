import type { Level, Step } from './shot';

/** The prefixes that identify each level, and the prefix and padding that we give a bare number. */
export const LEVELS: Record<Level, { words: RegExp; prefix: string; digits: number }> = {
  episode: { words: /^(e|ep|episode)$/i, prefix: 'EP', digits: 2 },
  sequence: { words: /^(s|sq|seq|sequence|sc|scn|scene)$/i, prefix: 'SQ', digits: 3 },
  shot: { words: /^(s|sh|sht|shot|cut|plan)$/i, prefix: 'SH', digits: 4 },
};
const UPWARDS = ['shot', 'sequence', 'episode'] as const;
const WORD = 'episode|ep|sequence|seq|sq|scene|scn|sc|shot|sht|sh';
/** Parts of a file name that follow the shot's name: a version, a take, a layer, a size. */
const AFTER_NAME =
  /^(v|ver|version|t|tk|take|bg|fg|mg|pl|plate|l|layer|lay|comp|anim|rev|r|h|rec|prores)\d+$|^\d+(k|p|fps|x\d+)$|^\d{6,}$/i;
/** Parts of a file name that precede the shot's name: a date, or the kind of file. */
const BEFORE_NAME =
  /^((\d{6}|\d{8}|\d{4}-\d\d-\d\d|playblast|preview|previz|proxy|render|temp|wip|final)[_ -])+(?=.*\d)/i;
/** `SQ010 - The beach`, or `SQ010 (night)`. */
const TITLED = /^((?:\p{L}*[ _]?\d+[a-z]?_?){1,4})(?: [-–—] |\s*[:：(（])\s*(\S.*)$/isu;
const FROM_CAMERA =
  /^([A-Z]_?\d{3,4}_?[CLR]\d{3}|[A-Z]\d{3}_\d{8}_C|(IMG|MVI|DSC[FN]?|DJI|GOPR|G[HX]|PXL|VID)_?\d{4}|[CP]\d{4,}$)/;

/** `SH0010A` has the prefix SH, the digits 0010 and the suffix A. */
export function numbered(name: string) {
  const [, prefix = '', digits, suffix = ''] =
    /^(\p{L}*)[ -]?(\d+)([a-z]?|[.-]\d+)$/iu.exec(name) ?? [];
  return digits ? { prefix, digits, suffix: suffix.replace('.', '-') } : undefined;
}

export function levelOf(name: string): Level | undefined {
  const prefix = numbered(name)?.prefix ?? '';
  return UPWARDS.find((level) => LEVELS[level].words.test(prefix));
}

/** Equal for two spellings of one name: `10`, `sh010` and `SH0010`. */
export function keyOf({ text, level }: Step): string {
  const parts = numbered(text);
  if (!parts) return text.normalize('NFC').toLowerCase();
  const isOwnWord = level && (parts.prefix === '' || LEVELS[level].words.test(parts.prefix));
  const kind = (isOwnWord ? level : levelOf(text)) ?? parts.prefix;
  return `${kind} ${parts.digits.replace(/^0+/, '')}${parts.suffix}`.toLowerCase();
}

function partsOf(text: string): string[] {
  return text
    .normalize('NFKC')
    .replace(new RegExp(String.raw`(?<=\d[a-z]?)[ .-]*(?=(${WORD})[ _-]?\d)`, 'gi'), '_')
    .replace(new RegExp(String.raw`(?<!\p{L})(${WORD})[ _.#-]+(?=\d)`, 'giu'), '$1')
    .replace(/(?<=(?:sq|seq|sc)\d+)-(?=\d{3})/gi, '_')
    .split(/[_/\\>]/)
    .map((part) => part.trim())
    .filter(Boolean);
}

/** The steps in a cell whose last name is of this level: `SQ010_0020`. */
export function stepsOf(text: string, last: Level): Step[] {
  const [, code = text, title] = TITLED.exec(text) ?? [];
  const parts = partsOf(code).filter((part, index) => index === 0 || !/^v\d+$/i.test(part));
  return parts.map((part, index) => ({
    text: part,
    level: UPWARDS[UPWARDS.indexOf(last) + parts.length - 1 - index],
    ...(title && index === parts.length - 1 && { title: text }),
  }));
}

/** `steps` below `above`. A shot's name often repeats some or all of what is above it. */
export function joinSteps(above: readonly Step[], steps: readonly Step[]): Step[] {
  const last = above.at(-1);
  const repeated = steps.findLastIndex((step) => last && keyOf(step) === keyOf(last)) + 1;
  const start = repeated > above.length ? steps.slice(0, repeated) : above;
  return [...start, ...steps.slice(repeated)];
}

export interface Naming {
  steps: Step[];
  /** 3 if the name says that it is a shot, 2 if it has a number, and 1 for any other name. */
  certainty: number;
}

/** The shot that a clip's name stands for: SQ010_SH0010 for `SQ010_SH0010_comp_v003.mov`. */
export function shotNamedBy(clip: string): Naming | undefined {
  const file = clip.replace(/^.*[/\\](?=[^/\\]*\.\w{2,4}$)/, '');
  const name = partsOf(file.replace(BEFORE_NAME, ''))
    .join('_')
    .replace(/\s*[([].*|\..*/s, '');
  if (!name || FROM_CAMERA.test(name) || /^(take|tk|v)[ _]?\d+$/i.test(name)) return undefined;
  // `SH0010 comp` and `SH0010-v2` end at their number, as `SH0010_comp` does.
  const all = name
    .replace(/(?<=\d[a-z]?)(\s+|-(?=\D))/gi, '_')
    .split('_')
    .filter(Boolean);
  const end = all.findIndex((part, index) => index > 0 && AFTER_NAME.test(part));
  const parts = end < 0 ? all : all.slice(0, end);
  const upTo = (last: number) =>
    stepsOf(parts.slice(0, last + 1).join('_'), 'shot').map((step) => ({
      ...step,
      isGuessed: true,
    }));

  const stated = parts.findLastIndex((part) => levelOf(part) === 'shot');
  if (stated >= 0) return { steps: upTo(stated), certainty: 3 };
  const first = parts.findIndex((part) => /\d/.test(part));
  if (first < 0) return { steps: [{ text: parts.join(' '), level: 'shot' }], certainty: 1 };
  let last = first;
  while (/\d/.test(parts[last + 1] ?? '')) last++;
  if (levelOf(parts[last] ?? '')) return { steps: upTo(last), certainty: 1 };
  return { steps: upTo(last), certainty: levelOf(parts[last - 1] ?? '') ? 3 : 2 };
}

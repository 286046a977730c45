export type Level = 'episode' | 'sequence' | 'shot';

/** One name of a route, as a list writes it. A bare number such as `10` needs its level to become a name. */
export interface Step {
  text: string;
  level?: Level;
  /** The whole cell, where that says more than the name: `SQ010 - The beach`. */
  title?: string;
  /** True for a word from a clip's name, which may not be part of the route. */
  isGuessed?: boolean;
}

/** The prefixes that identify each level, and the prefix and padding that we give a bare number. */
export const LEVELS: Record<Level, { words: RegExp; prefix: string; digits: number }> = {
  episode: { words: /^(e|ep|episode)$/i, prefix: 'EP', digits: 2 },
  sequence: { words: /^(s|sq|seq|sequence|sc|scn|scene)$/i, prefix: 'SQ', digits: 3 },
  shot: { words: /^(s|sh|sht|shot|cut|plan)$/i, prefix: 'SH', digits: 4 },
};
const UPWARDS = ['shot', 'sequence', 'episode'] as const;
const WORD = 'episode|ep|sequence|seq|sq|scene|scn|sc|shot|sht|sh';
/** `SQ010 - The beach`, or `SQ010 (night)`. */
const TITLED = /^((?:\p{L}*[ _]?\d+[a-z]?_?){1,4})(?: [-–—] |\s*[:：(（])\s*(\S.*)$/isu;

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
export function stepKey({ text, level }: Step): string {
  const parts = numbered(text);
  if (!parts) return text.normalize('NFC').toLowerCase();
  const isOwnWord = level && (parts.prefix === '' || LEVELS[level].words.test(parts.prefix));
  const kind = (isOwnWord ? level : levelOf(text)) ?? parts.prefix;
  return `${kind} ${parts.digits.replace(/^0+/, '')}${parts.suffix}`.toLowerCase();
}

/** The names in a text, which separates them in any of the usual ways. */
export function shotPartsOf(text: string): string[] {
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
  const parts = shotPartsOf(code).filter((part, index) => index === 0 || !/^v\d+$/i.test(part));
  return parts.map((part, index) => ({
    text: part,
    level: UPWARDS[UPWARDS.indexOf(last) + parts.length - 1 - index],
    ...(title && index === parts.length - 1 && { title: text }),
  }));
}

/** `steps` below `above`. A shot's name often repeats some or all of what is above it. */
export function joinSteps(above: readonly Step[], steps: readonly Step[]): Step[] {
  const last = above.at(-1);
  const repeated = steps.findLastIndex((step) => last && stepKey(step) === stepKey(last)) + 1;
  const start = repeated > above.length ? steps.slice(0, repeated) : above;
  return [...start, ...steps.slice(repeated)];
}

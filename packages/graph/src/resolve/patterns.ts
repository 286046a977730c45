import { fold } from '@omoospace/core/base';
import { FRAME_RANGE, type StoredLink, type TokenKind, type Tokens } from '@omoospace/formats';

export interface PathPart {
  text: string;
  /** Unset for plain text. */
  kind?: TokenKind;
  /** The name of a variable. */
  name?: string;
}

/** The frame's number in a file's name. */
export const FRAME = /\d+(?=[^\d/\\]*\.\w+$)/;

const finders = new Map<Tokens, RegExp[]>();

/** A path as plain text and tokens. */
export function partsOf(text: string, tokens: Tokens | undefined): PathPart[] {
  if (!tokens || !/[<#%$[{`*\ufffd]|\.all\./.test(text)) return [{ text }];
  const patterns =
    finders.get(tokens) ?? tokens.map(([{ source, flags }]) => new RegExp(source, `${flags}y`));
  finders.set(tokens, patterns);
  const parts: PathPart[] = [];
  for (let at = 0, plain = 0; at <= text.length; at++) {
    const index = patterns.findIndex((pattern) => ((pattern.lastIndex = at), pattern.test(text)));
    const pattern = patterns[index];
    if (at > plain && (pattern || at === text.length)) parts.push({ text: text.slice(plain, at) });
    if (!pattern) continue;
    pattern.lastIndex = at;
    const [token, name] = pattern.exec(text) as RegExpExecArray;
    parts.push({ text: token, kind: tokens[index]?.[1], name });
    at = (plain = at + token.length) - 1;
  }
  return parts;
}

/** The names that one name with tokens stands for. */
export interface NamePattern {
  /** What they all start with. */
  start: string;
  parts: PathPart[];
  /** It has a group for each token. */
  exact: RegExp;
  /** For a name whose case and Unicode form were folded. */
  loose: RegExp;
}

const escaped = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
/** Many wildcards in one name could make the regex backtrack for very long. */
const MAX_WILDCARDS = 4;

/** What a program adds to the start of a name. */
const ENDINGS: Partial<Record<NonNullable<StoredLink['shape']>, string>> = {
  // A frame or a range of frames, a view, and an extension.
  prefix: String.raw`(?:\d+(?:-\d+)?)?(?:_[LR])?(?:\.\w+)?`,
  cache: String.raw`(?:\.xml|(?:Frame-?\d+(?:Tick\d+)?)?\.mc[xc]?)`,
};

function sourceOf({ text, kind }: PathPart): string {
  if (kind === 'udim') return String.raw`1\d{3}`;
  if (kind === 'undecoded') return '[^\\0-\\x7f].*';
  if (kind !== 'frame') return '.+';
  // A word in brackets leaves the padding to the files.
  if (/^[<{][a-z]+[>}]$/i.test(text)) return String.raw`-?\d+`;
  const stated = FRAME_RANGE.exec(text)?.[1]?.length ?? /\d+/.exec(text)?.[0];
  const width = Math.min(Number(stated ?? text.split('#').length - 1) || 1, 16);
  // A frame may be negative or have a fraction, and takes more digits when it needs them.
  return String.raw`(?:-\d+|\d{${width}}|[1-9]\d{${width},})(?:\.\d+)?`;
}

/** Undefined for a name that stands only for itself. `shape` is given for the last name of a path. */
export function patternOf(
  name: string,
  tokens: Tokens | undefined,
  shape?: StoredLink['shape'],
): NamePattern | undefined {
  let parts = partsOf(shape === 'cache' ? name.replace(/\.xml$/i, '') : name, tokens);
  const [, before, digits, after] =
    (shape === 'numbered' && /^(.*?)(u\d+_v\d+|\d+)(\D*\.\w+|\D*)$/s.exec(name)) || [];
  if (parts.length === 1 && digits)
    parts = [{ text: before ?? '' }, { text: '#', kind: 'frame' }, { text: after ?? '' }];
  const wildcards = parts.filter(({ kind }) => kind).length;
  const end = (shape && ENDINGS[shape]) ?? '';
  if ((wildcards === 0 && !end) || wildcards > MAX_WILDCARDS) return undefined;
  const numbered = digits?.replace(/\d+/g, '\\d+');
  const compile = (spell: (text: string) => string, flags: string) =>
    new RegExp(
      `^${parts.map((part) => (part.kind ? `(${numbered ?? sourceOf(part)})` : escaped(spell(part.text)))).join('')}${end}$`,
      flags,
    );
  const [first] = parts;
  return {
    start: first?.kind ? '' : (first?.text ?? ''),
    parts,
    exact: compile((text) => text, 's'),
    loose: compile(fold, 'si'),
  };
}

/** Whether a link has a token for its scene's name. Any format's token counts, since a false positive is safe. */
export const isNamedAfterScene = ({ path, bases }: StoredLink) =>
  /HIPNAME|blend_name|root\.name|\$(prj|project)\b/.test(bases ? path + String(bases) : path);

/** A part of a path, with what it stands for in one file if it is a token. */
export type FilledPart = PathPart & { value?: string };

/**
 * Returns a function that tells what the tokens of `path` stand for in a file. It gives the parts
 * of each name that has tokens, the innermost name first.
 */
export function fillerOf(path: string, tokens: Tokens | undefined, shape?: StoredLink['shape']) {
  const patterns = path
    .split('/')
    .reverse()
    .map((name, level) => patternOf(name, tokens, level === 0 ? shape : undefined));
  return (file: string): FilledPart[][] => {
    const names = file.split('/').reverse();
    return patterns.flatMap((pattern, level) => {
      if (!pattern) return [];
      const name = names[level] ?? '';
      const values = (pattern.exact.exec(name) ?? pattern.loose.exec(fold(name)))?.slice(1) ?? [];
      return [pattern.parts.map((part) => (part.kind ? { ...part, value: values.shift() } : part))];
    });
  };
}

/** Tells what the tokens of `target` that are no numbers stand for in a file, such as `left` for `%V`. */
export function filledTextIn(target: string, tokens: Tokens | undefined): (file: string) => string {
  const fill = fillerOf(target, tokens);
  return (file) =>
    fill(file)
      .flat()
      .flatMap(({ kind, value }) => (kind === 'text' ? (value ?? []) : []))
      .join('/');
}

// All parsing of versions in names is done here.
import { OmoospaceError } from '../base/error';
import { fold } from '../base/paths';
import { readFileName, splitExtension } from './file-name';
import { formatOf, FRAME_FORMATS } from './formats';
import { nameInCloud } from './leftovers';

/** A name is `before + lead + digits + after`. */
export interface VersionMark {
  before: string;
  /** `_v`. Empty where there is no version. */
  lead: string;
  /** `003` or `1.2` */
  digits: string;
  after: string;
  numbers: number[];
  /** The sort key: `numbers`, and then the count of Maya's Increment & Save. */
  order: number[];
  /** A key that all versions of the file share, whatever their padding and case. */
  line: string;
  /**
   * Like `line`, but it also ignores a comment after the number. Files in a series share one
   * version counter.
   */
  series: string;
}

/** The letter that starts a version. `V8` is an engine, as it is in a route, and `u1_v2` is a texture's tile. */
const VERSION_LETTER = String.raw`(?<![a-zA-Z])(?!(?<=(?:^|[^a-zA-Z])[uU]\d+_)v[1-9]\d?\b)(?:v|V(?=\d\d|\d\.\d))`;
const VERSION = new RegExp(
  String.raw`([ _.-]?${VERSION_LETTER})(\d{1,15}(?:\.\d{1,15})*)(?![a-zA-Z\d])`,
  'g',
);
/** The count that Maya's Increment & Save adds. */
const INCREMENT = /(\.)(\d{4})(?=\.m[ab]$)/i;
const FRAME = /\.\d{3,}$/;

/** A quick pre-test, far faster than parsing each name of a path. */
export const mayHaveVersion = (path: string) => /v\d|\d\.m[ab]\b/i.test(path);

export function readVersionMark(name: string): VersionMark {
  const [whole, extension] = splitExtension(name);
  const increment = INCREMENT.exec(name);
  const hasCount = increment !== null || FRAME_FORMATS.has(formatOf(extension));
  const stem = hasCount ? whole.replace(FRAME, '') : whole;
  const match = [...stem.matchAll(VERSION)].at(-1) ?? increment;
  const [mark = '', lead = '', digits = ''] = match ?? [];
  const start = match?.index ?? stem.length;
  const before = name.slice(0, start);
  const after = name.slice(start + mark.length);
  const rest = increment
    ? after.replace(INCREMENT, '')
    : stem === whole
      ? after
      : after.replace(/\d+(?=\D[^.]*(\.[a-z]\w*)*$)/i, '#');
  const numbers = digits ? digits.split('.').map(Number) : [];
  return {
    before,
    lead,
    digits,
    after,
    numbers,
    order: increment && increment !== match ? [...numbers, Number(increment[2])] : numbers,
    line: fold(`${before}${lead === '.' ? '.' : ''}/${rest.replace(/#+/g, '#')}`),
    series: fold(`${before}${lead === '.' ? '.' : ''}/${extension}`),
  };
}

export function compareVersions(a: readonly number[], b: readonly number[]): number {
  const index = a.findIndex((number, place) => number !== b[place]);
  return index < 0 ? a.length - b.length : (a[index] ?? 0) - (b[index] ?? -1);
}

const CLAIM = /^\.(.+)\.omoospace\.lock$/s;

/**
 * The name of a version's lock file. It is the same for every spelling and comment of that version,
 * so only one person can create it.
 */
export function versionLockName(name: string): string {
  const { before, lead, digits, numbers } = readVersionMark(name);
  const version = lead === '.' ? lead + digits : `_v${numbers.join('.')}`;
  return fold(`.${before}${version}${splitExtension(name)[1]}.omoospace.lock`);
}

export const isVersionLock = (name: string) => CLAIM.test(name);

/**
 * The version of a name, or of the original behind an autosave, a sync conflict, a placeholder or a
 * lock file.
 */
export function versionBehind(name: string, siblings: ReadonlySet<string>): VersionMark {
  const own = CLAIM.exec(name)?.[1] ?? nameInCloud(name) ?? name;
  const { stem, extension, role } = readFileName(own, (other) => siblings.has(other));
  return readVersionMark(role === 'stray' || role === 'autosave' ? stem + extension : own);
}

/** The name of the next version, higher than any in `names`, including autosaves and other traces. */
export function nextVersionName(name: string, names: readonly string[]): string {
  const siblings = new Set(names);
  const own = versionBehind(name, siblings);
  const start = fold(own.before);
  // `Crab_V4` counts as a version here, since on Windows and macOS `Crab_v4` would overwrite it.
  const highest = names
    .filter((other) => fold(other).includes(start))
    .flatMap((other) => (own.lead && /V\d/.test(other) ? [other, fold(other)] : other))
    .map((other) => versionBehind(other, siblings))
    .filter(({ series }) => series === own.series)
    .reduce((best, each) => (compareVersions(each.numbers, best.numbers) > 0 ? each : best), own);
  const { lead, digits } = [own, highest].find((each) => each.lead) ?? FIRST;
  const next = digits.split('.').map(({ length }, place, { length: places }) => {
    const number = (highest.numbers[place] ?? 0) + Number(place === places - 1);
    return String(number).padStart(length, '0');
  });
  const named = own.before + lead + next.join('.') + own.after;
  if (versionBehind(named, siblings).line === own.line) return named;
  throw new OmoospaceError(
    'invalid-name',
    `The version after ${name} would be ${named}, which does not read as one.`,
    'End its name in a version such as _v001.',
  );
}

const FIRST = { lead: '_v', digits: '000' };

/** Replaces the version of the file `from` in a text, whatever its padding, with the version of `to`. */
export function withVersionOf(text: string, from: string, to: string): string {
  const old = readVersionMark(from);
  const next = readVersionMark(to);
  if (old.lead === '') return text;
  // Maya's count looks like a frame, so it is replaced only after the scene's name.
  if (old.lead === '.')
    return text.replaceAll(`${old.before}.${old.digits}`, () => `${next.before}.${next.digits}`);
  const digits = String.raw`\d+(?:\.\d+){${old.numbers.length - 1}}`;
  const version = new RegExp(`(${VERSION_LETTER})(${digits})(?![a-z\\d])`, 'g');
  return text.replace(version, (whole, letter: string, found: string) => {
    const parts = found.split('.');
    if (compareVersions(parts.map(Number), old.numbers) !== 0) return whole;
    const padded = parts.map(({ length }, place) =>
      String(next.numbers[place]).padStart(length, '0'),
    );
    return letter + padded.join('.');
  });
}

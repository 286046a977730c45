// All user patterns are compiled here, so that none can hang a command.
import type { Ignore } from 'ignore';
import type { PicomatchOptions } from 'picomatch';
import { boundedTest } from './bounded-regex';
import { OmoospaceError } from './error';
import { ignore, picomatch } from './libraries';
import { formatNumber } from './text';

export const MAX_PATTERN_LENGTH = 4096;
const MAX_BRACKETS = 100;
const MAX_GLOBSTARS = 5;
/** Up to this many attempts, native regex backtracking is safe, and forty times as fast. */
const MAX_SAFE_ATTEMPTS = 10_000;

const countOf = (text: string, what: RegExp) => text.match(what)?.length ?? 0;

function refused(pattern: string, problem: string): OmoospaceError {
  const shown = pattern.length > 80 ? `${pattern.slice(0, 80)}…` : pattern;
  return new OmoospaceError(
    'limit',
    `The pattern "${shown}" ${problem}.`,
    "Simplify it in the profile, the plugin or the file of git's that holds it.",
  );
}

function assertShort(pattern: string): void {
  if (pattern.length > MAX_PATTERN_LENGTH)
    throw refused(pattern, `is over ${formatNumber(MAX_PATTERN_LENGTH)} characters long`);
}

export function globTest(glob: string, options?: PicomatchOptions): (path: string) => boolean {
  assertShort(glob);
  if (countOf(glob, /[({]/g) > MAX_BRACKETS)
    throw refused(glob, `has over ${MAX_BRACKETS} braces and parentheses`);
  // These characters pass into the regular expression, and may repeat any part of it.
  if (/[(|+]/.test(glob)) return slowTest(glob, options);
  const isMatch = picomatch()(glob, options);
  const attemptsFor = attemptEstimator(glob);
  let slow: ((path: string) => boolean) | undefined;
  return (path) =>
    attemptsFor(path) <= MAX_SAFE_ATTEMPTS
      ? isMatch(path)
      : (slow ??= slowTest(glob, options))(path);
}

/** An upper bound on backtracking attempts. A star can only end where the next character matches. */
function attemptEstimator(glob: string): (path: string) => number {
  const choices = (countOf(glob, /,/g) + 1) ** countOf(glob, /\{/g);
  const ends = [...glob.matchAll(/\*+([^*])/g)].map(([, end = '']) =>
    /[\p{L}\d_./ -]/u.test(end) ? end : undefined,
  );
  return (path) =>
    ends.reduce(
      (ways, end) => ways * (1 + (end ? occurrencesOf(end, path) : path.length)),
      choices,
    );
}

function occurrencesOf(character: string, path: string): number {
  let occurrences = 0;
  for (let at = -1; (at = path.indexOf(character, at + 1)) >= 0;) occurrences++;
  return occurrences;
}

function slowTest(glob: string, options?: PicomatchOptions): (path: string) => boolean {
  try {
    const test = boundedTest(picomatch().makeRe(glob, options));
    return (path) => path !== '' && (path === glob || test(path));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw refused(glob, `holds ${error.message}, which only a regular expression may`);
  }
}

/** Compiles .gitignore patterns. The `ignore` library bounds backtracking for `*`, but not for `**`. */
export function gitRules(patterns: readonly string[]): Ignore {
  for (const pattern of patterns) {
    assertShort(pattern);
    if (countOf(pattern, /\*\*\//g) > MAX_GLOBSTARS)
      throw refused(pattern, `has "**/" more than ${MAX_GLOBSTARS} times`);
  }
  return ignore()({ ignorecase: false, allowRelativePaths: true }).add(patterns);
}

import { type Ask, OmoospaceError, suggestChoice } from '@omoospace/core/base';
import { type Model, requireRoute } from '@omoospace/core/model';
import { formatRoute, type Route } from '@omoospace/core/names';

const KINDS = ['autosaves', 'versions', 'staged'] as const;
export type CleanKind = (typeof KINDS)[number];

export interface CleanRequest {
  /** Only this subspace, and those below it. */
  route?: string;
  /** Each value may be a comma-separated list. The default is `autosaves`. */
  kinds?: string | readonly string[];
  /** How many versions of each file stay. The default is 3. */
  keep?: number | string;
  /** As typed: `30d`. */
  olderThan?: string;
  purge?: boolean;
  yes?: boolean;
  /** Also cleans files that are only possibly in use. */
  force?: boolean;
  /** Undefined in a dry run, or with no terminal. */
  ask?: Ask;
}

export interface CleanSettings {
  /** Empty for the whole omoospace. */
  route: Route;
  kinds: ReadonlySet<CleanKind>;
  keep: number;
  /** Only files last saved before this time are cleaned. */
  before: number;
  force: boolean;
  /** The command line that the journal records. */
  command: string;
}

const refuse = (problem: string, remedy: string) =>
  new OmoospaceError('invalid-option', problem, remedy);

export function namedKinds({ kinds = [] }: CleanRequest): string[] {
  return [kinds].flat().flatMap((each) =>
    each
      .split(',')
      .map((kind) => kind.trim())
      .filter(Boolean),
  );
}

export function cleanSettingsOf(model: Model, request: CleanRequest): CleanSettings {
  const { keep = 3, olderThan, force = false } = request;
  const named = namedKinds(request).map((typed) => {
    const kind = KINDS.find((each) => each === typed.toLowerCase());
    if (kind) return kind;
    throw refuse(`"${typed}" is not a kind of file that clean knows.`, suggestChoice(typed, KINDS));
  });
  if (!/^0*[1-9]\d*$/.test(String(keep)))
    throw refuse(
      `--keep is "${keep}", and must be a whole number from 1 up.`,
      'The newest version always stays. To keep only that one, pass --keep=1.',
    );
  const route = request.route === undefined ? [] : requireRoute(model, request.route);
  const kinds = new Set<CleanKind>(named.length > 0 ? named : ['autosaves']);
  const words = [
    'clean',
    formatRoute(route),
    named.length > 0 && `--kind=${[...kinds].join(',')}`,
    kinds.has('versions') && `--keep=${Number(keep)}`,
    olderThan && `--olderThan=${olderThan}`,
  ];
  const command = words.filter(Boolean).join(' ');
  return { route, kinds, keep: Number(keep), before: timeBefore(olderThan), force, command };
}

const HOURS: Record<string, number> = { h: 1, d: 24, w: 7 * 24, y: 365 * 24 };

/** There is no `m`, which some would take for minutes and some for months. */
export function timeBefore(olderThan: string | undefined): number {
  if (olderThan === undefined) return Infinity;
  const [, number, unit = ''] =
    /^(\d+(?:\.\d+)?) ?([a-z])$/.exec(olderThan.trim().toLowerCase()) ?? [];
  const hours = HOURS[unit];
  if (hours) return Date.now() - Number(number) * hours * 3_600_000;
  throw refuse(
    `--olderThan is "${olderThan}", which is not a length of time.`,
    'Give a number of hours, days, weeks or years, such as 12h, 30d, 6w or 1y.',
  );
}

/** Asks for confirmation. Returns the lines to print if it is refused, and otherwise undefined. */
export async function confirmOrCancel(
  { yes, ask }: CleanRequest,
  question: string,
): Promise<string[] | undefined> {
  if (yes || /^y(es)?$/i.test((await ask?.(`${question} [y/N] `)) ?? '')) return undefined;
  return ['Nothing was changed.'];
}

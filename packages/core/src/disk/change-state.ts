import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { suggestCommand } from '../base/advice';
import { ignoringFsErrors, OmoospaceError } from '../base/error';
import { realDisk, tryList } from './disk';
import { locksIn } from './locks';

/** Holds the journals, so it exists whenever a step runs. */
export const OWN_FOLDER = '.omoospace';
export const JOURNALS = `${OWN_FOLDER}/journal`;
/** Holds a bin for each run of `clean`, in which each file has its old path. */
export const TRASH = `${OWN_FOLDER}/trash`;

/** Holds the locks of running builds, and what each unfinished job has made so far. */
export const BUILDING = `${OWN_FOLDER}/building`;

/** Ends the log of a change that is complete. */
export const AT_REST = '.';

/** Whether a change is moving an omoospace's files. */
export interface ChangeState {
  /** A value that differs whenever a change has started, advanced or ended. */
  mark: string;
  unfinished?: 'running' | 'cut-off';
}

/** The file names in the journal folder. Empty if it cannot be listed. */
const journalFiles = (root: string) => tryList(realDisk, join(root, JOURNALS))?.files ?? [];

export const locksOf = (root: string, names = journalFiles(root)) =>
  locksIn(join(root, JOURNALS), names);

/** The newest journal's number, or 0 if there is none, and its path without the extension. */
export function lastJournalOf(root: string, names = journalFiles(root)) {
  const number = names.reduce(
    (last, name) => Math.max(last, Number(/^(\d{4,})\.json$/.exec(name)?.[1] ?? 0)),
    0,
  );
  return { number, base: journalBase(root, number) };
}

export function journalBase(root: string, number: number): string {
  return join(root, JOURNALS, String(number).padStart(4, '0'));
}

/** A power cut may leave zeros where the end of a log was. */
export function marksIn(log: string): string {
  return log.replace(/[\0\s\uFEFF]/g, '');
}

const mtimeOf = (path: string) => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs;

const textAt = (path: string) => ignoringFsErrors(() => fs.readFileSync(path, 'utf8')) ?? '';

export function readChangeState(root: string): ChangeState {
  const names = journalFiles(root);
  const { number, base } = lastJournalOf(root, names);
  const log = number > 0 ? marksIn(textAt(`${base}.log`)) : AT_REST;
  // A change that was rolled back leaves no journal, but it does touch the folder.
  const touched = names.length > 0 && mtimeOf(join(root, JOURNALS));
  const mark = JSON.stringify([number, log.length, touched]);
  if (locksOf(root, names).some(({ isLive }) => isLive)) return { mark, unfinished: 'running' };
  return isAtRest(root, base, log) ? { mark } : { mark, unfinished: 'cut-off' };
}

/**
 * Links the journals of a change that spans omoospaces, one in each. The main journal says whether
 * all are finished.
 */
export interface JournalGroup {
  id: string;
  /** In the main journal: the other omoospaces' roots, relative to the main one. */
  parts?: string[];
  /** In the other journals: the main journal's root and number. */
  main?: { root: string; number: number };
}

function planAt(base: string): { joint?: JournalGroup; steps?: unknown[] } | undefined {
  try {
    return JSON.parse(textAt(`${base}.json`)) as ReturnType<typeof planAt>;
  } catch {
    return undefined;
  }
}

/**
 * Locates the main journal. `base` is unset before that journal starts, and once it is undone or
 * forgotten.
 */
export function mainOf(root: string, { id, main }: JournalGroup): { root: string; base?: string } {
  const top = resolve(root, String(main?.root));
  const base = journalBase(top, Number(main?.number));
  return { root: top, base: planAt(base)?.joint?.id === id ? base : undefined };
}

/**
 * Two logs cannot be written atomically. So a secondary journal with all its steps done is finished
 * once the main journal is, and one with no steps done is finished while there is no main journal.
 */
export function isAtRest(root: string, base: string, log: string): boolean {
  if (log.endsWith(AT_REST)) return true;
  const { joint, steps } = planAt(base) ?? {};
  if (!joint?.main) return false;
  const main = mainOf(root, joint);
  const made = log.split('+').length - log.split('-').length;
  if (main.base === undefined) return made === 0 && fs.existsSync(main.root);
  return made === steps?.length && marksIn(textAt(`${main.base}.log`)).endsWith(AT_REST);
}

/** The state since `before` was read. A change that started and ended in that time counts as running. */
export function unfinishedSince(root: string, before: ChangeState): ChangeState['unfinished'] {
  const now = readChangeState(root);
  return now.unfinished ?? (now.mark === before.mark ? before.unfinished : 'running');
}

/** The problem and its remedy. They contain no absolute path, so every clone prints the same text. */
export function explainUnfinished(unfinished: NonNullable<ChangeState['unfinished']>) {
  return unfinished === 'running'
    ? {
        problem: 'Another run is reorganising this omoospace, so files are on the move.',
        remedy: `Wait for it, then try again. If none is going, remove the .lock file in ${JOURNALS}.`,
      }
    : {
        problem: 'A reorganisation was cut off, so some files have moved and some have not.',
        remedy: `Run "${suggestCommand('undo')}" to restore the omoospace.`,
      };
}

/** For commands whose result would look complete even though they saw only some of the files. */
export function assertFinished(unfinished: ChangeState['unfinished']): void {
  if (!unfinished) return;
  const { problem, remedy } = explainUnfinished(unfinished);
  throw new OmoospaceError('exists', problem, remedy);
}

/** Warns that a query's result may reflect a half-finished change. */
export function unfinishedWarning(unfinished: ChangeState['unfinished']): string | undefined {
  if (!unfinished) return undefined;
  const { problem, remedy } = explainUnfinished(unfinished);
  return `Warning: ${problem} This answer may be wrong. ${remedy}`;
}

import fs from 'node:fs';
import { uptime } from 'node:os';
import { join, resolve } from 'node:path';
import { suggestCommand } from '../base/advice';
import { OmoospaceError, systemCode } from '../base/error';
import { realDisk, tryList } from './disk';
import { isGone, thisProcess } from './temporary';

/** Holds the journals, so it is there for as long as any step runs. */
export const OWN_FOLDER = '.omoospace';
export const JOURNALS = `${OWN_FOLDER}/journal`;
/** Holds a bin for each run of `clean`, in which each file has its old path. */
export const TRASH = `${OWN_FOLDER}/trash`;

/** Ends the log of a change that is complete. */
export const AT_REST = '.';

const LOCK = /^([0-9a-f]{6}-[1-9]\d*)\.lock$/;

/** In a container each run has the same process id, so only this tells our lock from a dead run's. */
export const ownLocks = new Set<string>();

/** Whether files of an omoospace are on the move. */
export interface ChangeState {
  /** Differs once a change has begun, gone on or ended. */
  mark: string;
  unfinished?: 'running' | 'cut-off';
}

/** Of the journals' files, or none where they cannot be listed. */
const journalFiles = (root: string) => tryList(realDisk, join(root, JOURNALS))?.files ?? [];

export function locksOf(root: string, names = journalFiles(root)) {
  return names.flatMap((name) => {
    const owner = LOCK.exec(name)?.[1];
    const path = join(root, JOURNALS, name);
    if (owner === undefined) return [];
    const isLive =
      owner === thisProcess()
        ? ownLocks.has(path)
        : !isGone(owner, path) && !hasRebooted(owner, path);
    return { path, isLive };
  });
}

/** A lock holds its machine's uptime, since after a power cut another process may have its id. */
function hasRebooted(owner: string, lock: string): boolean {
  const isOurMachine = owner.split('-')[0] === thisProcess().split('-')[0];
  return isOurMachine && Number(textAt(lock)) > uptime() + 1;
}

/** The path of the newest journal's files, less their ending. Its number is 0 where there is none. */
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

function textAt(path: string): string {
  try {
    return fs.readFileSync(path, 'utf8');
  } catch (error) {
    if (systemCode(error)) return '';
    throw error;
  }
}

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

/** One change in several omoospaces has a journal in each. The main one says whether all are finished. */
export interface Joint {
  id: string;
  /** In the main journal: the roots of the others, each from its own. */
  parts?: string[];
  /** In the others: the main one's root and number. */
  main?: { root: string; number: number };
}

function planAt(base: string): { joint?: Joint; steps?: unknown[] } | undefined {
  try {
    return JSON.parse(textAt(`${base}.json`)) as ReturnType<typeof planAt>;
  } catch {
    return undefined;
  }
}

/** Where the main journal of a part lies. `base` is unset once that is undone or forgotten, and before it is begun. */
export function mainOf(root: string, { id, main }: Joint): { root: string; base?: string } {
  const top = resolve(root, String(main?.root));
  const base = journalBase(top, Number(main?.number));
  return { root: top, base: planAt(base)?.joint?.id === id ? base : undefined };
}

/**
 * No two logs can be written at one instant. So a part with all its steps made is finished once the
 * main journal is, and one with none is finished while there is no main journal.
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

/** The state over the time since `before` was read. A change that came and went in it counts as running. */
export function unfinishedSince(root: string, before: ChangeState): ChangeState['unfinished'] {
  const now = readChangeState(root);
  return now.unfinished ?? (now.mark === before.mark ? before.unfinished : 'running');
}

/** What is wrong, and what to do. It names no path of this machine, so that clones say the same. */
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

/** For work whose result would look whole, though it had seen only a part of the files. */
export function assertFinished(unfinished: ChangeState['unfinished']): void {
  if (!unfinished) return;
  const { problem, remedy } = explainUnfinished(unfinished);
  throw new OmoospaceError('exists', problem, remedy);
}

/** A line for a query's user, who may be looking at half of a change. */
export function unfinishedWarning(unfinished: ChangeState['unfinished']): string | undefined {
  if (!unfinished) return undefined;
  const { problem, remedy } = explainUnfinished(unfinished);
  return `Warning: ${problem} This answer may be wrong. ${remedy}`;
}

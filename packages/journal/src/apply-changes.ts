// The entry point for commands that have no draft and name their files by absolute paths.
import fs from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { cannot, groupBy, OmoospaceError, pathFrom } from '@omoospace/core/base';
import { JOURNALS, OWN_FOLDER, realDisk } from '@omoospace/core/disk';
import { isProfileName } from '@omoospace/core/names';
import type { FileChange } from '@omoospace/core/plan';
import { holdsProfile } from '@omoospace/core/scan';
import { additionOf, Preparations } from './additions';
import { assertNotCutOff } from './apply-steps';
import { Journal } from './journal';
import { assertNoBuild, takeLock, withLock } from './lock';
import type { Step } from './steps';
import { describeKept, type Expected, runJournals } from './run-journals';
import { succeeds } from './copy-file';

/** Limits on the new files whose bytes are stored in the journal: for each file, and in total. */
const MAX_FILE_BYTES = 2 ** 16;
const MAX_JOURNAL_BYTES = 2 ** 24;

/** The changes in one omoospace, or the changes outside all omoospaces. */
interface ChangeGroup {
  /** Outside an omoospace, the nearest folder that holds all the changes. */
  root: string;
  isOmoospace: boolean;
  isNew: boolean;
  steps: Step[];
  outside: Map<string, string>;
}

/**
 * Makes all of the changes or none. Each omoospace gets a journal of its part, which `undo` can
 * reverse. Folders are made as needed. Returns messages for the user.
 */
export async function applyChanges(
  command: string,
  changes: readonly FileChange[],
  { admit }: Pick<Expected, 'admit'> = {},
): Promise<string[]> {
  const preparations = new Preparations();
  const done: { group: ChangeGroup; journal: Journal }[] = [];
  const lines: string[] = [];
  try {
    for (const group of groupChanges(withLargeFilesPrepared(changes, preparations))) {
      const { root, steps, outside } = group;
      const isKept = group.isOmoospace && canWriteJournal(root);
      const make = async () => {
        if (isKept) assertNotCutOff(root);
        if (steps.some((step) => step.do === 'move')) assertNoBuild(root);
        const journal = isKept
          ? Journal.begin(root, { command, steps, madeRoot: group.isNew })
          : Journal.inMemory(command, steps);
        const kept = await runJournals([{ root, journal, target: steps.length, admit, outside }]);
        done.push({ group, journal });
        lines.push(...describeKept(root, kept));
      };
      await (isKept ? withLock(root, make, { waits: true }) : make());
      if (group.isOmoospace && !isKept)
        lines.push(`"undo" cannot reverse this, as you may not write to ${join(root, JOURNALS)}.`);
    }
    return lines;
  } catch (error) {
    for (const { group, journal } of done.reverse()) await rollBack(group, journal, error);
    throw error;
  } finally {
    preparations.drop();
  }
}

/** Journals files that another program has written for us, as Nx does. It can run as the process exits. */
export function recordChanges(command: string, changes: readonly FileChange[], made: Set<string>) {
  for (const { root, isOmoospace, isNew, steps } of groupChanges(changes, made)) {
    if (!isOmoospace || !canWriteJournal(root)) continue;
    const release = takeLock(root);
    try {
      assertNotCutOff(root);
      const journal = Journal.begin(root, { command, steps, madeRoot: isNew });
      journal.catchUp(steps.length);
      journal.finish();
    } finally {
      release();
    }
  }
}

async function rollBack({ root, outside }: ChangeGroup, journal: Journal, failure: unknown) {
  const back = () => runJournals([{ root, journal, target: 0, outside }]);
  await (journal.isKept ? withLock(root, back, { waits: true }) : back()).catch(
    (rollbackFailure) => {
      if (!(failure instanceof OmoospaceError && rollbackFailure instanceof OmoospaceError))
        throw failure;
      throw new OmoospaceError(
        failure.code,
        failure.problem,
        `Some of what was written stays. ${rollbackFailure.problem}`,
      );
    },
  );
}

/** An artist may have the right to write to one shot's folder alone. */
function canWriteJournal(root: string): boolean {
  const nearest = [JOURNALS, OWN_FOLDER].find((path) => fs.existsSync(join(root, path)));
  return succeeds(() => fs.accessSync(join(root, nearest ?? ''), fs.constants.W_OK));
}

function withLargeFilesPrepared(changes: readonly FileChange[], preparations: Preparations) {
  let bytesLeft = MAX_JOURNAL_BYTES;
  return changes.map((change): FileChange => {
    if (change.kind !== 'write' || change.before || isProfileName(basename(change.path)))
      return change;
    const { path, after } = change;
    if (after.length <= Math.min(bytesLeft, MAX_FILE_BYTES)) {
      bytesLeft -= after.length;
      return change;
    }
    const prepared = preparations.for(path);
    try {
      fs.writeFileSync(prepared, after, { flag: 'wx' });
    } catch (error) {
      throw cannot('write', path, error, 'Nothing was written. Mend that, then try again.');
    }
    return { kind: 'add', path, prepared };
  });
}

/**
 * Changes outside any omoospace come first, as they may create a new omoospace's folder. The paths in
 * `made` count as absent.
 */
function groupChanges(changes: readonly FileChange[], made = new Set<string>()): ChangeGroup[] {
  const missing = new Set<string>();
  const present = new Set<string>();
  const withFolders: FileChange[] = [];
  const need = (folder: string) => {
    if (missing.has(folder) || present.has(folder) || dirname(folder) === folder) return;
    const isAbsent = missing.has(dirname(folder)) || made.has(folder) || !fs.existsSync(folder);
    if (!isAbsent) return void present.add(folder);
    need(dirname(folder));
    missing.add(folder);
    withFolders.push({ kind: 'folder', path: folder });
  };
  for (const change of changes) {
    need(change.kind === 'folder' ? change.path : dirname(change.path));
    if (change.kind !== 'folder') withFolders.push(change);
  }

  const newRoots = new Set(
    changes.flatMap((change) =>
      isProfileName(basename(change.path)) && !('before' in change && change.before)
        ? dirname(change.path)
        : [],
    ),
  );
  const roots = new Map<string, string | undefined>();
  // A new omoospace inside an old one is a change to the old one.
  const rootAt = (folder: string): string | undefined => {
    if (roots.has(folder)) return roots.get(folder);
    const isOld = !missing.has(folder) && !made.has(folder) && holdsProfile(realDisk, folder);
    const above = isOld || dirname(folder) === folder ? undefined : rootAt(dirname(folder));
    const root = isOld ? folder : (above ?? (newRoots.has(folder) ? folder : undefined));
    roots.set(folder, root);
    return root;
  };
  const keyOf = ({ path }: FileChange) => rootAt(dirname(path)) ?? `\0${parse(path).root}`;

  return [...groupBy(withFolders, keyOf)]
    .map(([key, own]) => {
      const isOmoospace = !key.startsWith('\0');
      const root = isOmoospace ? key : commonFolderOf(own);
      return {
        root,
        isOmoospace,
        isNew: isOmoospace && missing.has(root),
        ...stepsForChanges(root, isOmoospace, own),
      };
    })
    .sort((a, b) => Number(a.isOmoospace) - Number(b.isOmoospace));
}

function commonFolderOf(changes: readonly FileChange[]): string {
  const paths = changes.flatMap((each) => ('from' in each ? [each.from, each.path] : each.path));
  let folder = dirname(paths[0] ?? '');
  for (const path of paths) while (!pathFrom(folder, path)) folder = dirname(folder);
  return folder;
}

function stepsForChanges(root: string, isOmoospace: boolean, changes: readonly FileChange[]) {
  const outside = new Map<string, string>();
  const pathOf = (absolute: string) => pathFrom(root, absolute) as string;
  const steps = changes.flatMap((change): Step | [] => {
    const path = pathOf(change.path);
    // The lock creates and removes our own folder.
    if (change.kind === 'folder')
      return isOmoospace && path === OWN_FOLDER ? [] : { do: 'make-folder', path };
    if (change.kind === 'move') return { do: 'move', from: pathOf(change.from), to: path };
    if (change.kind === 'write') {
      const before = change.before?.toString('base64');
      return { do: 'write', path, before, after: change.after.toString('base64') };
    }
    outside.set(path, change.prepared);
    return additionOf(path, change.prepared);
  });
  return { steps, outside };
}

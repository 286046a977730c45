// Warnings for when git would treat a change differently than the user expects.
import { childPath, count, fold, groupBy, parentPath, pathFrom } from '@omoospace/core/base';
import {
  GitIgnore,
  type GitIndex,
  type GitSettings,
  readGitIndex,
  readGitSettings,
} from '@omoospace/core/disk';
import { warningNotes } from '@omoospace/core/plan';
import { type Draft, type Relocation, relocationsOf } from '@omoospace/journal';
import { gitCommands } from './git-commands';

/** The moved files that git would stop ignoring, and the tracked ones that it would start to ignore. */
export function ignoreChangesOf(draft: Draft, files: readonly Relocation[], settings: GitSettings) {
  const was = new GitIgnore(draft.source, draft.root, settings);
  const is = new GitIgnore(draft, draft.root, settings);
  let asked: { index?: GitIndex } | undefined;
  const indexOf = () => (asked ??= { index: readGitIndex(draft.root) }).index;
  const isTracked = ({ from }: Relocation) => {
    const index = indexOf();
    return index !== undefined && (index.tracked?.has(from.normalize()) ?? !was.ignoresFile(from));
  };
  const ignored = new Set(files.filter(({ to }) => is.ignoresFile(to)));
  return {
    exposed: files.filter(
      (move) => !ignored.has(move) && was.ignoresFile(move.from) && !isTracked(move),
    ),
    hidden: [...ignored].filter(isTracked),
    isTracked,
    indexOf,
  };
}

/** Notes on the git problems that editing the omoospace's files cannot solve. */
export function describeForGit(draft: Draft, files: readonly Relocation[]): string[] {
  if (files.length === 0) return [];
  const settings = readGitSettings(draft.root);
  const { exposed, hidden, isTracked, indexOf } = ignoreChangesOf(draft, files, settings);
  const recased = relocationsOf(draft).filter(
    ({ from, to }) => settings.ignoresCase && from !== to && fold(from) === fold(to),
  );
  const index = hidden.length + recased.length > 0 ? indexOf() : undefined;
  if (!index) return warningNotes(describeExposed(exposed));
  return warningNotes([
    ...describeExposed(exposed),
    ...describeRecased(draft, index, recased, files.filter(isTracked)),
    ...describeHidden(draft, index, hidden),
  ]);
}

const examplesOf = (moves: readonly Relocation[]) =>
  moves
    .slice(0, 3)
    .map(({ to }) => to)
    .join(', ');

function gitLines(draft: Draft, { top }: GitIndex, command: string, paths: readonly string[]) {
  const prefix = pathFrom(top, draft.root) ?? '';
  const isFolder = (path: string) => draft.itemAt(draft.pathNow(path))?.kind === 'folder';
  return gitCommands(
    command,
    paths.map((path) => ({ path: childPath(prefix, path), isFolder: isFolder(path) })),
  );
}

/** The next commit would add files that were ignored. */
function describeExposed(exposed: readonly Relocation[]): string[] {
  if (exposed.length === 0) return [];
  return [
    `Git would stop ignoring ${count(exposed.length, 'moved path')}, such as ${examplesOf(exposed)}. Mend .gitignore before you commit.`,
  ];
}

function describeRecased(
  draft: Draft,
  index: GitIndex,
  recased: readonly Relocation[],
  tracked: readonly Relocation[],
): string[] {
  const held = new Set<string>();
  for (const { from } of tracked)
    for (let path = from; path && !held.has(path); path = parentPath(path)) held.add(path);
  const unseen = recased.filter(({ from }) => held.has(from));
  if (unseen.length === 0) return [];
  const old = unseen.map(({ from }) => from);
  const fresh = unseen.map(({ to }) => to);
  return [
    `Git ignores case here, so it will not see the new case of ${count(unseen.length, 'name')}. Afterwards, run this in ${index.top}:`,
    ...gitLines(draft, index, 'rm -r --cached --quiet --ignore-unmatch', old),
    ...gitLines(draft, index, 'add', fresh),
  ];
}

/** The next commit would delete these files, and so every teammate's copy. */
function describeHidden(draft: Draft, index: GitIndex, hidden: readonly Relocation[]): string[] {
  if (hidden.length === 0) return [];
  const paths = [...groupBy(hidden, ({ to }) => parentPath(to))].flatMap(([folder, moves]) =>
    moves.length > 3 && moves.length === draft.namesIn(folder).length
      ? folder
      : moves.map(({ to }) => to),
  );
  return [
    `Git tracks ${count(hidden.length, 'file')} that it will ignore at the new place, such as ${examplesOf(hidden)}. Your next commit would delete them for your teammates. To keep them in git, afterwards run this in ${index.top}:`,
    ...gitLines(draft, index, 'add --force', paths),
  ];
}

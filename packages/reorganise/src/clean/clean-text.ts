import fs from 'node:fs';
import { count, formatBytes, isWithin, OmoospaceError, suggestCommand } from '@omoospace/core/base';
import { readGitIndex, type Stamps } from '@omoospace/core/disk';
import { warningNotes } from '@omoospace/core/plan';
import type { Unreadable } from '@omoospace/graph';
import { amountIn, type CleanCandidate } from './candidate';
import type { CleanSettings } from './request';
import { MAY_BE_LOADED, type Selection } from './select-candidates';
import type { NeededFiles } from './trashed';

/** `3 files (1.2 GiB)` */
export function amountOf(all: readonly Stamps[]): string {
  const { files, bytes } = amountIn(all);
  return `${count(files, 'file')} (${formatBytes(bytes)})`;
}

export const stampsIn = (candidates: readonly CleanCandidate[], { statCache }: Selection) =>
  candidates.flatMap(({ paths }) => paths.map((path) => statCache.of(path)));

export const describeKeptCandidate = ({ label, keepReason }: CleanCandidate) =>
  `KEEP ${label}: ${keepReason}.`;

/** What a purge leaves in the trash, and how to get it back. */
export function describeNeeded(needed: readonly NeededFiles[]): string[] {
  if (needed.length === 0) return [];
  const line = ({ paths: [first, ...more], reason }: NeededFiles) =>
    `KEEP ${first}${more.length > 0 ? ` and ${more.length} more` : ''}: ${reason}.`;
  return [
    ...needed.map(line),
    `To get such a file back, move it to the path that follows the dated folder. If the last change put it there, "${suggestCommand('undo')}" does that.`,
    ...(needed.some(({ isGuess }) => isGuess)
      ? ['Pass --force to delete those that only may be needed.']
      : []),
  ];
}

export function describeSelection(
  root: string,
  selection: Selection,
  settings: CleanSettings,
): string[] {
  const { toTrash, toKeep, tooRecent } = selection;
  const taken = (candidate: CleanCandidate) =>
    `TRASH ${candidate.label}, ${amountOf(stampsIn([candidate], selection))}${candidate.remark ? `. It ${candidate.remark}.` : ''}`;
  return [
    ...toTrash.map(taken),
    ...toKeep.filter(({ keepReason }) => keepReason !== MAY_BE_LOADED).map(describeKeptCandidate),
    ...(tooRecent > 0 ? [`--olderThan leaves ${tooRecent} more.`] : []),
    ...warningNotes([
      ...describeUnread(selection, settings),
      ...describeDiskAndGit(root, selection),
    ]),
  ];
}

function describeUnread(selection: Selection, { force }: CleanSettings): string[] {
  const { toTrash, toKeep, unread } = selection;
  const kept = toKeep.filter(({ keepReason }) => keepReason === MAY_BE_LOADED);
  const isRisky = toTrash.some(({ kind }) => kind !== 'autosaves');
  if (unread.length === 0 || (kept.length === 0 && !isRisky)) return [];
  const examples = unread.slice(0, 3).map((path) => path || 'the omoospace itself');
  return [
    `The links of ${count(unread.length, 'scene')} could not be read${unread.length > 3 ? ', such as' : ':'} ${examples.join(', ')}.`,
    ...(kept.length > 0
      ? [
          `So ${amountOf(stampsIn(kept, selection))} stay, such as ${kept[0]?.label}. Pass --force to take them too.`,
        ]
      : []),
    ...(isRisky
      ? [
          force
            ? 'Such a scene may load any of what goes. Open it before you purge.'
            : 'Their bytes name none of what goes, but a program may encode a path in its own way. Open them before you purge.',
        ]
      : []),
  ];
}

/** Warnings about files that lie on another disk or are tracked by git. */
function describeDiskAndGit(root: string, selection: Selection): string[] {
  const { toTrash } = selection;
  if (toTrash.length === 0) return [];
  const { dev } = fs.statSync(root);
  const onOtherDisks = stampsIn(toTrash, selection).filter((stamps) => stamps.get('')?.dev !== dev);
  const known = readGitIndex(root)?.tracked;
  const paths = known
    ? toTrash.flatMap((candidate) => candidate.paths.map((path) => path.normalize()))
    : [];
  const folders = toTrash.flatMap(({ label }) =>
    label.endsWith('/') ? label.slice(0, -1).normalize() : [],
  );
  const tracked =
    paths.find((path) => known?.has(path)) ??
    [...(known ?? [])].find((path) => folders.some((folder) => isWithin(path, folder)));
  return [
    ...(onOtherDisks.length > 0
      ? [
          `${amountOf(onOtherDisks)} must be copied from another disk, and need that room on this one.`,
        ]
      : []),
    ...(tracked
      ? [
          `Git tracks some of them, such as ${tracked}. Your next commit removes those for your teammates too.`,
        ]
      : []),
  ];
}

export const unreadableError = ({ path, message }: Unreadable) =>
  new OmoospaceError(
    'broken-link',
    `${path} cannot be read, and may load what would go: ${message}`,
    'Nothing was changed. Pass --force to go on all the same.',
  );

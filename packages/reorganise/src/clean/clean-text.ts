import fs from 'node:fs';
import { count, formatBytes, isWithin, OmoospaceError, suggestCommand } from '@omoospace/core/base';
import { bytesIn, readGitIndex, type Stamps } from '@omoospace/core/disk';
import type { Unreadable } from '@omoospace/links';
import type { CleanCandidate } from './candidate';
import type { Choice } from './request';
import { MAY_BE_LOADED, type Sifted } from './sift';
import type { Needed } from './trashed';

/** `3 files (1.2 GiB)` */
export function amountOf(all: readonly Stamps[]): string {
  let files = 0;
  let bytes = 0;
  for (const stamps of all) {
    for (const stamp of stamps.values()) if (!stamp.isDirectory()) files++;
    bytes += bytesIn(stamps);
  }
  return `${count(files, 'file')} (${formatBytes(bytes)})`;
}

export const stampsIn = (candidates: readonly CleanCandidate[], { statCache }: Sifted) =>
  candidates.flatMap(({ paths }) => paths.map((path) => statCache.of(path)));

export const describeHeld = ({ label, hold }: CleanCandidate) => `KEEP ${label}: ${hold}.`;

/** What a purge leaves in the trash, and how to get it back. */
export function describeNeeded(needed: readonly Needed[]): string[] {
  if (needed.length === 0) return [];
  const line = ({ paths: [first, ...more], reason }: Needed) =>
    `KEEP ${first}${more.length > 0 ? ` and ${more.length} more` : ''}: ${reason}.`;
  return [
    ...needed.map(line),
    `To get such a file back, move it to the path that follows the dated folder. If the last change put it there, "${suggestCommand('undo')}" does that.`,
    ...(needed.some(({ isGuess }) => isGuess)
      ? ['Pass --force to delete those that only may be needed.']
      : []),
  ];
}

export function describeSifted(root: string, sifted: Sifted, choice: Choice): string[] {
  const { going, held, young } = sifted;
  const taken = (candidate: CleanCandidate) =>
    `TRASH ${candidate.label}, ${amountOf(stampsIn([candidate], sifted))}${candidate.remark ? `. It ${candidate.remark}.` : ''}`;
  return [
    ...going.map(taken),
    ...held.filter(({ hold }) => hold !== MAY_BE_LOADED).map(describeHeld),
    ...(young > 0 ? [`--olderThan leaves ${young} more.`] : []),
    ...describeUnread(sifted, choice),
    ...describePlaces(root, sifted),
  ];
}

function describeUnread(sifted: Sifted, { force }: Choice): string[] {
  const { going, held, unread } = sifted;
  const kept = held.filter(({ hold }) => hold === MAY_BE_LOADED);
  const isRisky = going.some(({ kind }) => kind !== 'autosaves');
  if (unread.length === 0 || (kept.length === 0 && !isRisky)) return [];
  const examples = unread.slice(0, 3).map((path) => path || 'the omoospace itself');
  return [
    `The links of ${count(unread.length, 'scene')} could not be read${unread.length > 3 ? ', such as' : ':'} ${examples.join(', ')}.`,
    ...(kept.length > 0
      ? [
          `So ${amountOf(stampsIn(kept, sifted))} stay, such as ${kept[0]?.label}. Pass --force to take them too.`,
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

/** What the move means beyond this disk. */
function describePlaces(root: string, sifted: Sifted): string[] {
  const { going } = sifted;
  if (going.length === 0) return [];
  const { dev } = fs.statSync(root);
  const far = stampsIn(going, sifted).filter((stamps) => stamps.get('')?.dev !== dev);
  const known = readGitIndex(root)?.tracked;
  const paths = known
    ? going.flatMap((candidate) => candidate.paths.map((path) => path.normalize()))
    : [];
  const folders = going.flatMap(({ label }) =>
    label.endsWith('/') ? label.slice(0, -1).normalize() : [],
  );
  const tracked =
    paths.find((path) => known?.has(path)) ??
    [...(known ?? [])].find((path) => folders.some((folder) => isWithin(path, folder)));
  return [
    ...(far.length > 0
      ? [`${amountOf(far)} must be copied from another disk, and need that room on this one.`]
      : []),
    ...(tracked
      ? [
          `Git tracks some of them, such as ${tracked}. Your next commit removes those for your teammates too.`,
        ]
      : []),
  ];
}

export const stoppedBy = ({ path, message }: Unreadable) =>
  new OmoospaceError(
    'broken-link',
    `${path} cannot be read, and may load what would go: ${message}`,
    'Nothing was changed. Pass --force to go on all the same.',
  );
